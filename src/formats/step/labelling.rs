//! Gives names and colours to the solids of a STEP text that the kernel wrote.

use super::labels::{Structure, cited};
use crate::geometry::spelled_real;
use crate::support::error::{Error, Result};
use crate::support::part21::{self, quoted};
use std::collections::HashMap;

/// There is a name and a colour for each solid. Some programs show a solid's name, and others its product's.
pub fn labelled(text: &str, labels: &[(&str, Option<[u8; 3]>)]) -> Result<String> {
    let unexpected = || Error::new("OpenCASCADE wrote the bodies in a way that cannot be named").remedy("Export 3MF.");
    let file = part21::parse(text);
    let solids = Structure::of(&file).solids().filter(|solids| solids.len() == labels.len()).ok_or_else(unexpected)?;
    let mut added = Appendix { last: file.ids().max().unwrap_or(0), text: String::new() };
    let mut names = HashMap::new();
    for (found, (label, colour)) in solids.iter().zip(labels) {
        names.insert(found.solid.id(), (1, *label));
        names.extend(found.product.map(|product| (product.id(), (2, *label))));
        if let Some(colour) = colour {
            added.paint(found.solid.id(), *colour, cited(found.shape, 2).ok_or_else(unexpected)?.id());
        }
    }
    let (data, end) = text.split_at(text.rfind("ENDSEC;").ok_or_else(unexpected)?);
    let statement = |statement: &str| {
        let id = statement.strip_prefix('#').and_then(|it| it.split_once('=')?.0.trim().parse().ok());
        let Some((count, name)) = id.and_then(|id: u64| names.get(&id)) else { return statement.to_string() };
        // The kernel's own names hold no apostrophe, so the first strings are the pieces at odd places.
        let pieces = statement.splitn(2 * count + 1, '\'').step_by(2);
        Vec::from_iter(pieces).join(&quoted(name))
    };
    Ok(format!("{}{}{end}", data.split_inclusive(";\n").map(statement).collect::<String>(), added.text))
}

/// Instances that go after the kernel's.
struct Appendix {
    last: u64,
    text: String,
}

impl Appendix {
    /// `#_` stands for the instance before.
    fn add(&mut self, record: &str) {
        self.text += &format!("#{} = {};\n", self.last + 1, record.replace("#_", &format!("#{}", self.last)));
        self.last += 1;
    }

    /// As the CAx-IF's recommended practices for model styling have it.
    fn paint(&mut self, solid: u64, colour: [u8; 3], context: u64) {
        let shares = colour.map(|part| spelled_real(f64::from(part) / 255.0, 6)).join(",");
        for record in [
            &format!("COLOUR_RGB('',{shares})"),
            "FILL_AREA_STYLE_COLOUR('',#_)",
            "FILL_AREA_STYLE('',(#_))",
            "SURFACE_STYLE_FILL_AREA(#_)",
            "SURFACE_SIDE_STYLE('',(#_))",
            "SURFACE_STYLE_USAGE(.BOTH.,#_)",
            "PRESENTATION_STYLE_ASSIGNMENT((#_))",
            &format!("STYLED_ITEM('color',(#_),#{solid})"),
            &format!("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#_),#{context})"),
        ] {
            self.add(record);
        }
    }
}
