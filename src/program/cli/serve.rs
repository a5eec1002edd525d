//! `inkform serve`: the window in a browser.

use super::arguments::{Arguments, Serve};
use crate::formats::read_grammar_and_text;
use crate::program::home::Home;
use crate::program::serve::{Certificate, ServedPart, Server, Settings};
use crate::support::error::Result;
use std::io::{self, Write};
use tokio::sync::Notify;

/// It ends only with the process. The journal is on disk all the while.
pub fn run(job: &Serve, arguments: &Arguments) -> Result<()> {
    let (home, given) = (Home::of_user(), job.certificate.clone().zip(job.key.clone()));
    let part = ServedPart::of_file(job.file.as_deref(), &home)?;
    let settings = Settings {
        port: job.port,
        is_on_lan: job.lan,
        certificate: given
            .map(|(chain, key)| Certificate::Given { chain, key })
            .or(job.tls.then_some(Certificate::SelfSigned)),
        name: job.name.clone(),
        grammar: arguments.grammar.as_deref().map(read_grammar_and_text).transpose()?.map(|(_, text)| text),
        time_limit: arguments.time_limit,
        home,
    };
    let server = Server::bind(settings, part.folder.root())?;
    if job.new_secret {
        server.secret.renew()?;
    }
    let invitation = server.address.invitation(&server.secret)?;
    let code = if job.lan { in_blocks(&invitation.code) } else { String::new() };
    // A reader that has seen enough, such as `head`, is no reason to stop.
    write!(io::stdout(), "{}\n{code}", invitation.address).and_then(|()| io::stdout().flush()).ok();
    let advice = match (job.lan, job.tls || job.certificate.is_some()) {
        (false, _) => "Add --lan for a tablet. ",
        (true, false) => "Add --tls to encrypt it, which also gives smoother ink. ",
        (true, true) => "",
    };
    writeln!(io::stderr(), "{}\n{advice}Ctrl+C stops the server, and keeps unsaved work.", invitation.notes.join("\n"))
        .ok();
    server.run(part, &Notify::new(), Box::new(|| ()));
    Ok(())
}

/// Two rows of modules to a line, black on white whatever the terminal's own colours.
fn in_blocks(code: &[Vec<bool>]) -> String {
    const QUIET_ZONE: usize = 4;
    let is_dark = |x: usize, y: usize| {
        let row = y.checked_sub(QUIET_ZONE).and_then(|y| code.get(y));
        row.zip(x.checked_sub(QUIET_ZONE)).is_some_and(|(row, x)| row.get(x) == Some(&true))
    };
    let side = code.len() + 2 * QUIET_ZONE;
    let line = |y: usize| {
        let block = |x| [' ', '▀', '▄', '█'][usize::from(is_dark(x, y)) + 2 * usize::from(is_dark(x, y + 1))];
        format!("\x1b[30;107m{}\x1b[0m\n", String::from_iter((0..side).map(block)))
    };
    (0..side).step_by(2).map(line).collect()
}
