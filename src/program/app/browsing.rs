//! The file dialog, and what is done with the file that it gives.

use super::files::{Leave, stem};
use super::panels::sentence;
use super::state::App;
use crate::formats::{Format, MAX_SOLID_MEGABYTES};
use crate::ink::Command;
use crate::support::file::read_text;
use egui_file_dialog::{FileDialog, Filter};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
pub enum Purpose {
    Open,
    Import,
    Write(&'static Format),
}

impl App {
    pub fn browse(&mut self, purpose: Purpose) {
        let mut known = self.journal.header().path.iter().chain(self.preferences.recent.first());
        let folder = known.find_map(|path| path.parent().filter(|folder| folder.is_dir())).map(PathBuf::from);
        let stem = self.title().to_string();
        self.browse_from(purpose, folder, &stem);
    }

    /// Suggests a name beside the file that is not taken.
    pub(super) fn browse_for_a_copy(&mut self, path: &Path, format: &'static Format) {
        let numbered =
            |count: u32| format!("{} copy{}", stem(path), if count > 1 { format!(" {count}") } else { "".into() });
        let is_free = |stem: &String| !path.with_file_name(format!("{stem}.{}", format.extensions[0])).exists();
        let stem = (1..100).map(numbered).find(is_free).unwrap_or_default();
        self.browse_from(Purpose::Write(format), path.parent().filter(|it| it.is_dir()).map(PathBuf::from), &stem);
    }

    fn browse_from(&mut self, purpose: Purpose, folder: Option<PathBuf>, stem: &str) {
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let dialog = FileDialog::new()
            .initial_directory(folder)
            .anchor(egui::Align2::CENTER_CENTER, [0.0; 2])
            .default_size([720.0, 440.0])
            .show_search(false);
        // The dialog's own filter would hide `PART.STEP`.
        let only = |dialog: FileDialog, label: &str, shows: fn(&Format) -> bool| {
            let filter = Filter::new(move |path: &Path| Format::by_extension(path).is_some_and(shows));
            dialog.add_file_filter(label, filter).default_file_filter(label)
        };
        let mut dialog = match purpose {
            Purpose::Open => only(dialog.title("Open"), "Models", Format::can_read),
            Purpose::Import => only(dialog.title("Import a solid"), "STEP", |format| format.name == "step"),
            Purpose::Write(format) => {
                dialog.title(format.title).default_file_name(&format!("{stem}.{}", format.extensions[0]))
            }
        };
        match purpose {
            Purpose::Write(_) => dialog.save_file(),
            _ => dialog.pick_file(),
        }
        self.files.dialog = Some((purpose, dialog));
    }

    pub fn picked(&mut self, purpose: Purpose, mut path: PathBuf) {
        match purpose {
            Purpose::Open => self.leave(Leave::Open(path)),
            Purpose::Import => match read_text(&path, MAX_SOLID_MEGABYTES) {
                Ok(decoded) => self.command(Command::Import {
                    file_name: path.file_name().unwrap_or_default().to_string_lossy().into(),
                    step: decoded.text,
                }),
                Err(error) => self.panels.complain(sentence(&error)),
            },
            Purpose::Write(format) => {
                if !Format::for_writing(&path).is_ok_and(|named| named.name == format.name) {
                    path.add_extension(format.extensions[0]);
                    // The dialog asked about replacing the name as it was typed, not this one.
                    if path.exists() {
                        self.files.after_saving = None;
                        return self.panels.complain(format!(
                            "{} is there already. Choose it by its whole name to replace it.",
                            path.display()
                        ));
                    }
                }
                self.save_as(path, format);
            }
        }
    }
}
