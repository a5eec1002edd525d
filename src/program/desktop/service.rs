//! The worker's side of the window: a session that answers requests.

use crate::display::Mesh;
use crate::formats::{self, DOCUMENT, Format, Loaded, Opened, ReadOptions};
use crate::history::History;
use crate::interpret::{Grammar, Session};
use crate::program::worker::serve_if;
use crate::recover::drawing::parametric::views_of;
use crate::support::error::{Error, Result};
use crate::support::file::Content;
use crate::window::protocol::{Answer, DiskFile, OpenedPart, PartSource, ReadChoices, Reply, Request, Saving};
use std::fs;
use std::path::{self, Path};
use std::sync::Arc;

pub const WORKER: &str = "window";
/// How much more time each extension of a search gives.
const LONGER: u32 = 4;

/// It returns only if this process is not the window's worker.
pub fn serve_if_worker() {
    let session = || Session::new(History::default(), Grammar::default());
    let new = || Service { grammar: Grammar::default(), session: session(), sent_mesh: None, sent_image: None };
    let mut service = None;
    serve_if(WORKER, |request| service.get_or_insert_with(new).answer(request));
}

struct Service {
    grammar: Grammar,
    session: Session,
    sent_mesh: Option<Arc<Mesh>>,
    sent_image: Option<Arc<str>>,
}

impl Service {
    fn answer(&mut self, request: Request) -> Reply {
        let answer = self.carry_out(&request);
        let mut snapshot = match &request {
            Request::Save(_) | Request::Macro | Request::Views | Request::Measure(_) => {
                return Reply { snapshot: None, keeps_mesh: true, answer };
            }
            Request::Preview(Some(command)) => self.session.preview(command),
            _ => self.session.snapshot(),
        };
        let sent = std::mem::replace(&mut self.sent_mesh, snapshot.mesh.clone());
        let keeps_mesh = snapshot.mesh.take_if(|now| sent.is_some_and(|sent| Arc::ptr_eq(&sent, now))).is_some();
        let image = snapshot.history.underlay.as_mut().map(|underlay| &mut underlay.data);
        let sent = std::mem::replace(&mut self.sent_image, image.as_deref().cloned());
        if let Some(data) = image.filter(|now| sent.is_some_and(|sent| Arc::ptr_eq(&sent, now))) {
            *data = Arc::default();
        }
        Reply { snapshot: Some(snapshot), keeps_mesh, answer }
    }

    fn carry_out(&mut self, request: &Request) -> Result<Answer> {
        match request {
            Request::Start { grammar, base, events } => {
                self.grammar = grammar.as_deref().map_or_else(|| Ok(Grammar::default()), Grammar::parse)?;
                self.session = Session::new(base.clone(), self.grammar.clone());
                // The user has seen these events' refusals already.
                events.iter().for_each(|event| drop(self.session.apply(event.clone())));
            }
            Request::Open(source, choices) => return self.open(source, choices),
            Request::Apply(event) => self.session.apply(event.clone())?,
            Request::Preview(_) => {}
            Request::Save(saving) => return self.save(saving),
            Request::Macro => return Ok(Answer::Macro(formats::macro_commands(&self.session.finished().0))),
            Request::Measure(things) => return self.session.measure(things).map(Answer::Measured),
            Request::Views => {
                let (history, build) = self.session.finished();
                return views_of(&history, &build).map(Answer::Views);
            }
        }
        Ok(Answer::Done)
    }

    fn save(&mut self, Saving { path, format, expected, board }: &Saving) -> Result<Answer> {
        let (history, build) = self.session.finished();
        let history = History { board: board.clone(), ..history };
        let text = (format == DOCUMENT.name).then(|| formats::document_text(&history)).transpose()?;
        let document = text.map(|text| Content::of(text.as_bytes()));
        let found = expected.and_then(|_| Content::at(path));
        if found != *expected && (found.is_none() || found != document) {
            return Ok(Answer::Changed(found));
        }
        let losses = named(format)?.save(&history, &build, path)?.iter().map(ToString::to_string).collect();
        Ok(Answer::Saved(losses, document.map(|content| disk_file(path, format, Some(content)))))
    }

    fn open(&mut self, source: &PartSource, choices: &ReadChoices) -> Result<Answer> {
        let ReadChoices { planes, solution, extensions } = choices.clone();
        let budget = ReadOptions::default().budget.saturating_mul(LONGER.saturating_pow(extensions));
        let reading = &ReadOptions { planes, solution, budget, ..ReadOptions::default() };
        // Taken first, so that a change during the reading is noticed on saving.
        let file = match source {
            PartSource::File(path) => {
                let format = Format::for_reading(path)?.name;
                Some(disk_file(path, format, if format == DOCUMENT.name { Content::at(path) } else { None }))
            }
            _ => None,
        };
        let grammar = self.grammar.clone();
        let Opened { mut session, warnings, faults, mut tracing } = match source {
            PartSource::Empty => Opened::of(Loaded::default(), grammar),
            PartSource::File(path) => formats::open(path, grammar, reading)?,
            PartSource::Text { format, text } => named(format)?.open(text, None, grammar, reading)?,
            PartSource::Board(board) => Opened::of(formats::read_board(board, reading)?, grammar),
        };
        if let Some(tracing) = tracing.take_if(|_| matches!(source, PartSource::Board(_)) && !faults.is_empty()) {
            return Ok(Answer::Unexplained(tracing, faults));
        }
        let (history, _) = session.finished();
        // A file that gave nothing must not take the place of the open part.
        if let Some(fault) = faults.first().filter(|_| history.features.is_empty()) {
            return Err(fault.clone());
        }
        let document = formats::document_text(&history)?;
        self.session = session.reopened();
        Ok(Answer::Opened(OpenedPart { history, document, file, warnings, faults, tracing }.into()))
    }
}

fn disk_file(path: &Path, format: &str, content: Option<Content>) -> DiskFile {
    let [absolute_path, real_path] = [path::absolute(path), fs::canonicalize(path)].map(|it| it.unwrap_or(path.into()));
    DiskFile { absolute_path, real_path, format: format.into(), content }
}

fn named(format: &str) -> Result<&'static Format> {
    Format::named(format).ok_or_else(|| Error::new(format!("`{format}` is not a format")))
}
