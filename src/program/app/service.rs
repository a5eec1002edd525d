//! The worker's side of the window: a session that answers requests.

use super::protocol::{Outcome, Reply, Request, Saving, Source, WORKER};
use crate::display::Mesh;
use crate::formats::{self, DOCUMENT, Format, Loaded, Opened, Reading};
use crate::history::History;
use crate::interpret::{Grammar, Session};
use crate::program::worker::{Supervisor, is_worker};
use crate::recover::drawing::parametric::views_of;
use crate::support::error::{Error, Result};
use crate::support::file::Content;
use std::sync::Arc;

/// Whether this process was the window's worker, and has now finished.
pub fn serve_if_worker() -> bool {
    let serves = is_worker(WORKER);
    if serves {
        let supervisor = Supervisor::connect();
        let mut service = Service {
            grammar: Grammar::default(),
            session: Session::new(History::default(), Grammar::default()),
            sent_mesh: None,
        };
        supervisor.requests.iter().for_each(|request| supervisor.reply(service.answer(request)));
    }
    serves
}

struct Service {
    grammar: Grammar,
    session: Session,
    sent_mesh: Option<Arc<Mesh>>,
}

impl Service {
    fn answer(&mut self, request: Request) -> Reply {
        let outcome = self.carry_out(&request);
        let mut snapshot = match &request {
            Request::Save(_) | Request::Macro | Request::Views => {
                return Reply { snapshot: None, keeps_mesh: true, outcome };
            }
            Request::Preview(Some(command)) => self.session.preview(command),
            _ => self.session.snapshot(),
        };
        let keeps_mesh =
            self.sent_mesh.as_ref().zip(snapshot.mesh.as_ref()).is_some_and(|(sent, now)| Arc::ptr_eq(sent, now));
        self.sent_mesh.clone_from(&snapshot.mesh);
        snapshot.mesh.take_if(|_| keeps_mesh);
        Reply { snapshot: Some(snapshot), keeps_mesh, outcome }
    }

    fn carry_out(&mut self, request: &Request) -> Result<Outcome> {
        match request {
            Request::Start { grammar, base, events } => {
                self.grammar = grammar.as_deref().map_or_else(|| Ok(Grammar::default()), Grammar::parse)?;
                self.session = Session::new(base.clone(), self.grammar.clone());
                // The user has seen these events' refusals already.
                events.iter().for_each(|event| drop(self.session.apply(event.clone())));
            }
            Request::Open(source, reading) => return self.open(source, reading),
            Request::Apply(event) => self.session.apply(event.clone())?,
            Request::Preview(_) => {}
            Request::Save(saving) => return self.save(saving),
            Request::Macro => return Ok(Outcome::Macro(formats::macro_commands(&self.session.finished().0))),
            Request::Views => {
                let (history, build) = self.session.finished();
                return views_of(&history, &build).map(Outcome::Views);
            }
        }
        Ok(Outcome::Done)
    }

    fn save(&mut self, Saving { path, format, expected, board }: &Saving) -> Result<Outcome> {
        let (history, build) = self.session.finished();
        let history = History { board: board.clone(), ..history };
        let text = (format == DOCUMENT.name).then(|| formats::document_text(&history)).transpose()?;
        let document = text.map(|text| Content::of(text.as_bytes()));
        let found = expected.and_then(|_| Content::at(path));
        if found != *expected && (found.is_none() || found != document) {
            return Ok(Outcome::Changed(found));
        }
        Ok(Outcome::Saved { losses: named(format)?.save(&history, &build, path)?, document })
    }

    fn open(&mut self, source: &Source, reading: &Reading) -> Result<Outcome> {
        // Taken first, so that a change during the reading is noticed on saving.
        let on_disk = match source {
            Source::File(path) if Format::for_reading(path)?.name == DOCUMENT.name => Content::at(path),
            _ => None,
        };
        let grammar = self.grammar.clone();
        let Opened { mut session, warnings, faults, mut tracing } = match source {
            Source::Empty => Opened::of(Loaded::default(), grammar),
            Source::File(path) => formats::open(path, grammar, reading)?,
            Source::Text { format, text } => named(format)?.open(text, None, grammar, reading)?,
            Source::Board(board) => Opened::of(formats::read_board(board, reading)?, grammar),
        };
        if let Some(tracing) = tracing.take_if(|_| matches!(source, Source::Board(_)) && !faults.is_empty()) {
            return Ok(Outcome::Unexplained(tracing, faults));
        }
        let (history, _) = session.finished();
        // A file that gave nothing must not take the place of the open part.
        if let Some(fault) = faults.first().filter(|_| history.features.is_empty()) {
            return Err(fault.clone());
        }
        let document = formats::document_text(&history)?;
        self.session = session.reopened();
        Ok(Outcome::Opened { history, document, on_disk, warnings, faults, tracing })
    }
}

fn named(format: &str) -> Result<&'static Format> {
    Format::named(format).ok_or_else(|| Error::new(format!("`{format}` is not a format")))
}
