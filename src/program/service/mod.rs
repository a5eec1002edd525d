//! The worker's side of the window: a session that answers requests.

mod growth;
mod mesh_cache;

use super::served_folder::ServedFolder;
use crate::display::{Mesh, MeshUpdate};
use crate::formats::{self, DOCUMENT, Format, Loaded, Opened, ReadOptions};
use crate::history::History;
use crate::ink::Command;
use crate::interpret::{Grammar, Session};
use crate::program::home::Home;
use crate::program::worker::{Caller, given_home, serve_if};
use crate::rebuild::{Build, guard, onlooker};
use crate::recover::drawing::parametric::views_of;
use crate::remote::messages::{MAX_PART_MEGABYTES, too_large_for_a_page};
use crate::support::error::{Error, Result};
use crate::support::file::Content;
use crate::window::protocol::{
    Answer, DiskFile, NamedFile, OpenedPart, PartSource, RECORDING, ReadChoices, Reply, Request, Reviewing, SOLID,
    Saving,
};
use growth::Growth;
use mesh_cache::MeshCache;
use std::fs;
use std::path::{self, Path};
use std::rc::Rc;
use std::sync::Arc;

pub const WORKER: &str = "window";
/// A page's, which runs in the served folder and keeps to it.
pub const SERVED_WORKER: &str = "page";
/// How much more time each extension of a search gives.
const LONGER: u32 = 4;

/// It returns only if this process is not the window's worker.
pub fn serve_if_worker() {
    for kind in [WORKER, SERVED_WORKER] {
        let (mut service, start) = (None, || Service::new(kind == SERVED_WORKER, given_home()));
        serve_if(kind, Request::gives_snapshot, |request, caller| {
            service.get_or_insert_with(start).answer(request, caller)
        });
    }
}

pub struct Service {
    is_served: bool,
    meshes: Option<MeshCache>,
    grammar: Grammar,
    session: Session,
    sent_mesh: Option<Arc<Mesh>>,
    sent_image: Option<Arc<str>>,
}

impl Service {
    pub fn new(is_served: bool, home: Option<Home>) -> Self {
        let meshes = home.map(|home| MeshCache(home.meshes()));
        let session = Session::new(History::default(), Grammar::default());
        Self { is_served, meshes, grammar: Grammar::default(), session, sent_mesh: None, sent_image: None }
    }

    pub fn answer(&mut self, request: Request, caller: Rc<dyn Caller>) -> Reply {
        let answer = self.carry_out(&request, &caller);
        let snapshot = match &request {
            Request::Preview(_) if caller.has_moved_on() => None,
            Request::Preview(Some(command)) => {
                onlooker::unless(move || caller.has_moved_on(), || self.session.preview(command)).flatten()
            }
            _ => request.gives_snapshot().then(|| self.session.snapshot()),
        };
        let Some(mut snapshot) = snapshot else { return Reply { snapshot: None, mesh: MeshUpdate::Kept, answer } };
        let sent = std::mem::replace(&mut self.sent_mesh, snapshot.mesh.take());
        let mesh = MeshUpdate::between(sent.as_ref(), self.sent_mesh.as_ref());
        let image = snapshot.history.underlay.as_mut().map(|underlay| &mut underlay.data);
        let sent = std::mem::replace(&mut self.sent_image, image.as_deref().cloned());
        if let Some(data) = image.filter(|now| sent.is_some_and(|sent| Arc::ptr_eq(&sent, now))) {
            *data = Arc::default();
        }
        Reply { snapshot: Some(snapshot), mesh, answer }
    }

    fn carry_out(&mut self, request: &Request, caller: &Rc<dyn Caller>) -> Result<Answer> {
        match request {
            Request::Start { grammar, base, events } => {
                self.grammar = grammar.as_deref().map_or_else(|| Ok(Grammar::default()), Grammar::parse)?;
                self.session = Session::new(base.clone(), self.grammar.clone());
                // The user has seen these events' refusals already.
                events.iter().for_each(|event| drop(self.session.apply(event.clone())));
            }
            Request::Open(source, choices) => return self.open(source, choices, caller),
            Request::Apply(event) => self.session.apply(event.clone())?,
            Request::Preview(_) => {}
            Request::Save(saving) => return self.save(saving),
            Request::Download { name, format, board } => {
                let (history, build) = self.session.finished();
                let written =
                    named(format)?.contents(&History { board: board.clone(), ..history }, &build, name.as_ref())?;
                let files = [(name.clone(), written.bytes)].into_iter().chain(written.companions);
                let files = files.map(|(name, bytes)| NamedFile { name, bytes: bytes.into() }).collect();
                return Ok(Answer::Files(written.losses.iter().map(ToString::to_string).collect(), files));
            }
            Request::Review(Reviewing { format, fully_dimensions, board }) => {
                let (history, build) = match fully_dimensions {
                    true => self.session.finished_after(&Command::FullyDimension { sketch: None })?,
                    false => self.session.finished(),
                };
                let history = History { board: board.clone(), ..history };
                return named(format)?.review(&history, &build).map(Answer::Reviewed);
            }
            Request::Macro => return Ok(Answer::Macro(formats::macro_commands(&self.session.finished().0))),
            Request::Measure(things) => return self.session.measure(things).map(Answer::Measured),
            Request::Views => {
                let (history, build) = self.session.finished();
                return views_of(&history, &build).map(Answer::Views);
            }
        }
        Ok(Answer::Done)
    }

    fn save(&mut self, Saving { path, format, expected, is_own, board }: &Saving) -> Result<Answer> {
        self.check(path)?;
        if self.is_served && !named(format)?.suits(path) {
            return Err(Error::new("the name does not suit the format").remedy("Give it the format's own extension."));
        }
        let (history, build) = self.session.finished();
        let history = History { board: board.clone(), ..history };
        let text = (format == DOCUMENT.name).then(|| formats::document_text(&history)).transpose()?;
        let document = text.map(|text| Content::of(text.as_bytes()));
        let found = expected.and_then(|_| Content::at(path));
        if found != *expected && (found.is_none() || found != document) {
            return Ok(Answer::Changed(found));
        }
        let losses = named(format)?.save(&history, &build, path)?.iter().map(ToString::to_string).collect();
        if let (Some(meshes), Some(document)) = (&self.meshes, document) {
            found.into_iter().for_each(|replaced| meshes.forget(replaced));
            self.keep_mesh(document, &history, &build, None);
        }
        let own = document.or_else(|| Content::at(path).filter(|_| *is_own));
        Ok(Answer::Saved(losses, own.map(|content| self.disk_file(path, format, Some(content)))))
    }

    fn open(&mut self, source: &PartSource, choices: &ReadChoices, caller: &Rc<dyn Caller>) -> Result<Answer> {
        let ReadChoices { planes, solution, extensions } = choices.clone();
        let budget = ReadOptions::default().budget.saturating_mul(LONGER.saturating_pow(extensions));
        let reading = &ReadOptions { planes, solution, budget, ..ReadOptions::default() };
        // Taken first, so that a change during the reading is noticed on saving.
        let file = match source {
            PartSource::File(path) => {
                self.check(path)?;
                let format = Format::for_reading(path)?.name;
                let is_own = format == DOCUMENT.name || self.is_served && format == RECORDING;
                Some(self.disk_file(path, format, if is_own { Content::at(path) } else { None }))
            }
            _ => None,
        };
        let grammar = self.grammar.clone();
        let read = || match source {
            PartSource::Empty => Ok(Opened::of(Loaded::default(), grammar)),
            PartSource::File(path) => formats::open(path, grammar, reading),
            PartSource::Text { format, text } => named(format)?.open(text, grammar, reading),
            PartSource::Upload(file) => formats::open_upload(&file.name, &file.bytes, grammar, reading),
            PartSource::Board(board) => Ok(Opened::of(formats::read_board(board, reading)?, grammar)),
        };
        let content = content_of(source, file.as_ref());
        let cached = self.meshes.as_ref().zip(content).and_then(|(meshes, content)| meshes.find(content));
        let (cached, mut growth) = (cached.map(Arc::new), Growth::new(caller.clone()));
        let Opened { mut session, warnings, faults, mut tracing } = match &cached {
            Some(mesh) => {
                caller.show(MeshUpdate::between(None, Some(mesh)));
                read()?
            }
            None => onlooker::showing(move |so_far| growth.show(so_far), read)?,
        };
        if let Some(tracing) = tracing.take_if(|_| matches!(source, PartSource::Board(_)) && !faults.is_empty()) {
            return Ok(Answer::Unexplained(tracing, faults));
        }
        let (history, build) = session.finished();
        // A file that gave nothing must not take the place of the open part.
        if let Some(fault) = faults.first().filter(|_| history.features.is_empty()) {
            return Err(fault.clone());
        }
        let document = formats::document_text(&history)?;
        if self.is_served && document.len() as u64 > MAX_PART_MEGABYTES << 20 {
            return Err(too_large_for_a_page());
        }
        content.into_iter().for_each(|content| self.keep_mesh(content, &history, &build, cached.as_ref()));
        self.session = session.reopened();
        let name = match source {
            PartSource::File(path) => path.as_path(),
            PartSource::Upload(file) => file.name.as_ref(),
            _ => Path::new(""),
        };
        let is_solid = Format::by_extension(name).is_some_and(|format| format.name == SOLID);
        Ok(Answer::Opened(OpenedPart { history, document, file, warnings, faults, tracing, is_solid }.into()))
    }

    /// The one that is `cached` may be wrong, as when a feature was stopped the last time.
    fn keep_mesh(&self, file: Content, history: &History, build: &Build, cached: Option<&Arc<Mesh>>) {
        if let Some(meshes) = &self.meshes
            && let Ok(Some(mesh)) = guard::trial(&file, || build.bodies().mesh(history))
            && cached != Some(&mesh)
        {
            meshes.keep(file, &mesh);
        }
    }

    fn check(&self, path: &Path) -> Result<()> {
        if self.is_served { ServedFolder::new(Path::new("."))?.file(path).map(drop) } else { Ok(()) }
    }

    fn disk_file(&self, path: &Path, format: &str, content: Option<Content>) -> DiskFile {
        let full = [path::absolute(path), fs::canonicalize(path)].map(|it| it.ok().filter(|_| !self.is_served));
        let [absolute_path, real_path] = full.map(|it| it.unwrap_or(path.into()));
        DiskFile { absolute_path, real_path, format: format.into(), content }
    }
}

/// What a document or a recording holds, by which its mesh is known.
fn content_of(source: &PartSource, file: Option<&DiskFile>) -> Option<Content> {
    let is_own = |format: &str| [DOCUMENT.name, RECORDING].contains(&format);
    match source {
        PartSource::File(path) => file.filter(|it| is_own(&it.format))?.content.or_else(|| Content::at(path)),
        PartSource::Text { format, text } => is_own(format).then(|| Content::of(text.as_bytes())),
        PartSource::Upload(NamedFile { name, bytes }) => {
            is_own(Format::by_extension(name.as_ref())?.name).then(|| Content::of(bytes))
        }
        PartSource::Empty | PartSource::Board(_) => None,
    }
}

fn named(format: &str) -> Result<&'static Format> {
    Format::named(format).ok_or_else(|| Error::new(format!("`{format}` is not a format")))
}
