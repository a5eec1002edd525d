//! `inkform completions` and `inkform man-pages`, both made from the commands' own help.

use super::arguments::Arguments;
use super::console::Console;
use crate::support::error::{Error, Result};
use clap::CommandFactory;
use clap_complete::Shell;
use std::fs;
use std::path::Path;

pub fn completions(shell: Shell, console: &mut Console) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "inkform", &mut script);
    console.say(String::from_utf8_lossy(&script).trim_end());
    Ok(())
}

pub fn man_pages(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(Arguments::command(), folder)).map_err(|fault| {
        Error::new(format!("it cannot be written: {}", fault.kind()))
            .remedy("Choose another folder.")
            .at(folder.display())
    })
}
