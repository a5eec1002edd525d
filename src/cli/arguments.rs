//! The commands and their flags.

use crate::formats::{FORMATS, Format};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Pen-first CAD: strokes become a feature history that stays editable in other CAD systems.
#[derive(Parser)]
#[command(name = "inkform", version, after_help = formats_help())]
pub struct Arguments {
    #[command(subcommand)]
    pub job: Job,

    /// Read strokes by this gesture grammar instead of the built-in one
    #[arg(long, global = true, value_name = "FILE")]
    pub grammar: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Job {
    /// Write a model in other formats
    Convert(Convert),
    /// List a model's features and parameters, and measure its solid
    Inspect {
        #[command(flatten)]
        input: Input,
        /// Print JSON, with every face's and edge's persistent name
        #[arg(long)]
        json: bool,
    },
    /// Print how each stroke reads, taken on its own
    Recognize {
        /// A .strokes or .inkml file
        ink: PathBuf,
        /// Print a line of JSON for each stroke
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
pub struct Input {
    /// The model; its extension gives its format
    #[arg(value_name = "IN")]
    pub file: PathBuf,

    /// Change a parameter first: Extrude1.depth=25, or 'Cut1.depth=1 in'
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub input: Input,

    /// A file to write; give it again for more
    #[arg(short, long = "output", value_name = "OUT", required = true)]
    pub outputs: Vec<PathBuf>,

    /// Write this format, whatever the extension
    #[arg(long, value_name = "FORMAT", value_parser = writable)]
    pub to: Option<&'static Format>,

    /// Allow an output to replace the input
    #[arg(long)]
    pub in_place: bool,
}

/// Split at the last `=`, since a feature's name may hold one and a formula may not.
fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("write it as NAME=VALUE, such as Extrude1.depth=25")?;
    Ok((name.trim_end().into(), value.into()))
}

fn writable(word: &str) -> Result<&'static Format, String> {
    Format::named(word).filter(|format| format.can_write()).ok_or_else(|| {
        let names: Vec<&str> = FORMATS.iter().filter(|format| format.can_write()).map(|format| format.name).collect();
        format!("the formats are {}", names.join(", "))
    })
}

fn formats_help() -> String {
    let row = |format: &Format| {
        let ways: Vec<&str> = [(format.can_read(), "read"), (format.can_write(), "write")]
            .iter()
            .filter(|way| way.0)
            .map(|way| way.1)
            .collect();
        format!("\n  {:22}{:28}{}", format!(".{}", format.extensions.join(" .")), format.title, ways.join(", "))
    };
    format!("Formats:{}", FORMATS.iter().map(row).collect::<String>())
}
