//! The file dialog: the served folder's files, or the device's own.

use super::files;
use crate::remote::messages::{FileKind, Listed, ToServer};
use crate::support::error::Result;
use crate::support::file::Content;
use crate::support::text::decode;
use crate::window::host::{DialogPurpose, ExportFormat, FileChoice, FileQuery};
use crate::window::protocol::{DOCUMENT, NamedFile};
use crate::window::wording::{sentence, stem};
use crate::window::{card, main_button, note, scrolled};
use egui::{Align2, Button, Key, RichText, TextEdit, Ui, vec2};
use egui_phosphor::regular as icon;
use std::path::{Path, PathBuf};

const WIDTH: f32 = 520.0;
const LIST_HEIGHT: f32 = 270.0;

/// The dialog, while it is open.
pub struct Picker {
    folder: PathBuf,
    listing: Option<Result<Vec<Listed>>>,
    /// To write: the format's name and extension, and the file's name.
    format: Option<(String, String)>,
    name: String,
    /// A file that was asked for has come.
    pub fetched: Option<Result<NamedFile>>,
    /// What it needs of the server.
    pub wishes: Vec<ToServer>,
}

impl Picker {
    pub fn new(query: &FileQuery, exports: &[ExportFormat]) -> Self {
        let original = if let DialogPurpose::Copy(_, path) = query.purpose { Some(path.as_path()) } else { None };
        let folder = original.or(query.document).or(query.source).and_then(Path::parent).map(PathBuf::from);
        let format = query.purpose.format().map(|name| {
            let export = exports.iter().find(|export| export.name == name);
            (name.to_string(), export.map_or("inkform".into(), |export| export.extension.clone()))
        });
        let name = original.map_or(query.title.into(), |path| format!("{} copy", stem(path)));
        let mut picker =
            Self { folder: PathBuf::new(), listing: None, format, name, fetched: None, wishes: Vec::new() };
        picker.enter(folder.unwrap_or_default());
        picker
    }

    pub fn enter(&mut self, folder: PathBuf) {
        self.wishes.push(ToServer::List(folder.clone()));
        (self.folder, self.listing) = (folder, None);
    }

    /// For when a server that has started again has forgotten the question.
    pub fn ask_again(&mut self) {
        self.enter(self.folder.clone());
    }

    pub fn take_listing(&mut self, folder: &Path, listing: Result<Vec<Listed>>) {
        if folder == self.folder {
            self.listing = Some(listing);
        }
    }

    pub fn show(&mut self, context: &egui::Context, query: &FileQuery) -> Option<FileChoice> {
        if let Some(file) = self.fetched.take() {
            return Some(
                file.and_then(|file| choice_of(file, query.purpose))
                    .unwrap_or_else(|it| FileChoice::Refused(sentence(&it))),
            );
        }
        // At the top, where a tablet's keyboard does not cover it.
        let area = egui::Modal::default_area("files".into()).anchor(Align2::CENTER_TOP, [0.0, 24.0]);
        let modal = egui::Modal::new("files".into())
            .area(area)
            .frame(egui::Frame::NONE)
            .show(context, |ui| card(ui, 20).show(ui, |ui| self.contents(ui, query)).inner);
        modal.inner.or(context.input(|input| input.key_pressed(Key::Escape)).then_some(FileChoice::Cancelled))
    }

    fn contents(&mut self, ui: &mut Ui, query: &FileQuery) -> Option<FileChoice> {
        ui.set_width(WIDTH);
        let title = match query.purpose {
            DialogPurpose::Open => "Open",
            DialogPurpose::Import => "Import a solid",
            DialogPurpose::Image => "An image to trace over",
            purpose => {
                if purpose.format() == Some(DOCUMENT) {
                    "Save"
                } else {
                    "Export"
                }
            }
        };
        ui.label(RichText::new(title).size(18.0));
        let mut choice = match self.format.clone() {
            Some((format, extension)) => self.writing(ui, format, &extension, query),
            None => {
                let buttons = |ui: &mut Ui| {
                    if main_button(ui, "From this device…").clicked() {
                        files::ask_for_upload(*query.purpose == DialogPurpose::Image);
                    }
                    ui.button("Cancel").clicked().then_some(FileChoice::Cancelled)
                };
                ui.horizontal(buttons).inner
            }
        };
        ui.separator();
        let inner = String::from_iter(self.folder.iter().map(|name| format!(" / {}", name.display())));
        ui.label(note(format!("The computer's folder{inner}")));
        ui.set_min_height(LIST_HEIGHT);
        scrolled(ui, LIST_HEIGHT, |ui| choice = self.list(ui, query.purpose).or(choice.take()));
        choice
    }

    fn writing(&mut self, ui: &mut Ui, format: String, extension: &str, query: &FileQuery) -> Option<FileChoice> {
        ui.horizontal(|ui| {
            ui.add(TextEdit::singleline(&mut self.name).margin(vec2(10.0, 14.0)).desired_width(WIDTH - 120.0));
            ui.label(format!(".{extension}"));
        });
        let typed = self.name.trim().replace(['/', '\\'], "-");
        let name = format!("{}.{extension}", typed.strip_suffix(&format!(".{extension}")).unwrap_or(&typed));
        let path = self.folder.join(&name);
        let is_there = self.listing.iter().flatten().flatten().any(|listed| listed.name == name);
        let (is_own, is_document) = (query.document == Some(&path), format == DOCUMENT);
        // Replacing a file takes a tap on the button that says so.
        let is_entered = ui.input(|input| input.key_pressed(Key::Enter)) && !(is_document && is_there);
        let content = (!is_there).then_some(Content::Absent);
        let save = FileChoice::Write { path, format: format.clone(), content, is_own };
        let save = (if is_there { "Replace it on the computer" } else { "Save on the computer" }, save);
        let download = ("Download", FileChoice::Download { name, format });
        let [first, second] = if is_document { [save, download] } else { [download, save] };
        let buttons = |ui: &mut Ui| {
            let tapped = ui.add_enabled_ui(!typed.is_empty(), |ui| {
                let [is_first, is_second] = [main_button(ui, first.0), ui.button(second.0)].map(|it| it.clicked());
                (is_first || is_entered && ui.is_enabled()).then_some(first.1).or(is_second.then_some(second.1))
            });
            ui.button("Cancel").clicked().then_some(FileChoice::Cancelled).or(tapped.inner)
        };
        ui.horizontal(buttons).inner
    }

    fn list(&mut self, ui: &mut Ui, purpose: &DialogPurpose) -> Option<FileChoice> {
        ui.spacing_mut().item_spacing.y = 0.0;
        let row = |ui: &mut Ui, icon: &str, name: &str| {
            let words = format!("{icon}  {}", name.replace(char::is_control, " "));
            ui.add(Button::new(words).frame_when_inactive(false).truncate().min_size(vec2(ui.available_width(), 0.0)))
                .clicked()
        };
        if let Some(parent) = self.folder.parent().map(PathBuf::from).filter(|_| row(ui, icon::ARROW_UP, "Up")) {
            self.enter(parent);
        }
        let shown = match &self.listing {
            Some(Ok(all)) => Vec::from_iter(all.iter().filter(|it| self.shows(it, purpose)).cloned()),
            Some(Err(error)) => return Some(ui.label(sentence(error))).and(None),
            None => return Some(ui.label(note("Waiting for the computer…"))).and(None),
        };
        if shown.is_empty() {
            ui.label(note("No such files are here."));
        }
        let icon_of = |it: &Listed| if it.kind == FileKind::Folder { icon::FOLDER } else { icon::FILE };
        let tapped = Vec::from_iter(shown.into_iter().filter(|it| row(ui, icon_of(it), &it.name))).pop()?;
        let path = self.folder.join(&tapped.name);
        match purpose {
            _ if tapped.kind == FileKind::Folder => self.enter(path),
            DialogPurpose::Open => return Some(FileChoice::Open(path)),
            DialogPurpose::Import | DialogPurpose::Image => self.wishes.push(ToServer::Read(path)),
            DialogPurpose::Write(_) | DialogPurpose::Copy(..) => self.name = stem(&path),
        }
        None
    }

    fn shows(&self, Listed { kind, name }: &Listed, purpose: &DialogPurpose) -> bool {
        match (purpose, kind) {
            (_, FileKind::Folder)
            | (DialogPurpose::Open, FileKind::Model | FileKind::Solid)
            | (DialogPurpose::Import, FileKind::Solid)
            | (DialogPurpose::Image, FileKind::Image) => true,
            _ => self.format.as_ref().is_some_and(|(_, extension)| name.ends_with(&format!(".{extension}"))),
        }
    }
}

fn choice_of(file: NamedFile, purpose: &DialogPurpose) -> Result<FileChoice> {
    Ok(match purpose {
        DialogPurpose::Image => FileChoice::Image { file_name: file.name, bytes: file.bytes.into_vec() },
        DialogPurpose::Import => {
            let step = decode(file.bytes.into_vec()).map_err(|fault| fault.at(&file.name))?.text;
            FileChoice::Import { file_name: file.name, step }
        }
        _ => FileChoice::Upload(file),
    })
}
