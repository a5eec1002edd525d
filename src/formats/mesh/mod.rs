//! The solid as triangles, for printing: binary STL and 3MF.

mod skin;
#[cfg(test)]
mod tests;

use super::outcome::{Loss, Written};
use crate::geometry::spelled_in_space;
use crate::kernel::Fineness;
use crate::rebuild::Build;
use crate::support::error::{Error, Result};
use skin::Skin;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// About 125 sides to a circle, which then falls short of its radius by 0.03%.
const FOR_PRINTING: Fineness = Fineness { angle: 0.1, deflection: 0.001 };

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;
const RELATIONSHIPS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#;

fn skin(build: &Build) -> Result<Skin> {
    // A copy, so that the screen's coarser triangles stay as they are.
    Ok(Skin::welded(&build.part()?.brep().copy()?.triangulate(FOR_PRINTING)?))
}

/// What a slicer will find fault with.
fn flaws_of(skin: &Skin) -> Vec<Loss> {
    let (touching, open): (Vec<_>, Vec<_>) = skin.irregular_edges().into_iter().partition(|(_, count)| count % 2 == 0);
    let touching = touching.first().map(|(at, _)| {
        let at = spelled_in_space(*at);
        format!("it touches itself along a line at {at}, where STL cannot keep the sides apart as 3MF does")
    });
    let open = open.first().map(|(at, _)| format!("its mesh has a gap at {}", spelled_in_space(*at)));
    touching.into_iter().chain(open).map(|what| Loss { feature: "The solid".into(), what }).collect()
}

pub fn write_stl(build: &Build) -> Result<Written> {
    let skin = skin(build)?;
    let mut bytes = format!("{:80}", "Inkform, millimetres").into_bytes();
    bytes.extend((skin.triangles.len() as u32).to_le_bytes());
    for triangle in &skin.triangles {
        let [a, b, c] = triangle.map(|corner| skin.vertices[corner].coords.cast::<f32>());
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        bytes.extend([normal, a, b, c].iter().flatten().flat_map(|number| number.to_le_bytes()));
        bytes.extend([0, 0]);
    }
    Ok(Written { bytes, losses: flaws_of(&skin), ..Written::default() })
}

pub fn write_3mf(build: &Build) -> Result<Written> {
    let skin = skin(build)?.manifold();
    let vertices = skin.vertices.iter().map(|at| at.cast::<f32>());
    let vertices: String =
        vertices.map(|at| format!("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", at.x, at.y, at.z)).collect();
    let triangles: String =
        skin.triangles.iter().map(|[a, b, c]| format!("<triangle v1=\"{a}\" v2=\"{b}\" v3=\"{c}\"/>\n")).collect();
    let model = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<resources><object id="1" type="model"><mesh>
<vertices>
{vertices}</vertices>
<triangles>
{triangles}</triangles>
</mesh></object></resources>
<build><item objectid="1"/></build>
</model>
"#
    );
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in
            [("[Content_Types].xml", CONTENT_TYPES), ("_rels/.rels", RELATIONSHIPS), ("3D/3dmodel.model", &model)]
        {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(text.as_bytes())?;
        }
        Ok(archive.finish()?.into_inner())
    };
    let bytes = pack()
        .map_err(|fault| Error::new(format!("the mesh could not be packed: {fault}")).remedy("Write STL instead."))?;
    Ok(Written { bytes, losses: flaws_of(&skin), ..Written::default() })
}
