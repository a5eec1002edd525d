//! The solid as triangles, for printing: binary STL and 3MF.

use super::outcome::Written;
use crate::error::{Error, Result};
use crate::kernel::Fineness;
use crate::rebuild::Build;
use nalgebra::Point3;
use std::collections::HashMap;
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

/// One watertight mesh: faces share the corners along their edges.
#[derive(Default)]
struct Skin {
    corners: Vec<Point3<f32>>,
    triangles: Vec<[usize; 3]>,
}

fn skin(build: &Build) -> Result<Skin> {
    let mut skin = Skin::default();
    let mut known: HashMap<[i64; 3], usize> = HashMap::new();
    // A copy, so that the screen's coarser triangles stay as they are.
    for face in build.part()?.body().copy()?.triangulate(FOR_PRINTING)? {
        let mut shared = |corner: u32| {
            let position = face.positions[corner as usize];
            *known.entry(position.coords.map(|part| (part * 1e6).round() as i64).into()).or_insert_with(|| {
                skin.corners.push(position.cast());
                skin.corners.len() - 1
            })
        };
        let triangles: Vec<[usize; 3]> = face.corners.iter().map(|triangle| triangle.map(&mut shared)).collect();
        skin.triangles.extend(triangles.into_iter().filter(|[a, b, c]| a != b && b != c && c != a));
    }
    Ok(skin)
}

pub fn write_stl(build: &Build) -> Result<Written> {
    let skin = skin(build)?;
    let mut bytes = format!("{:80}", "Inkform, millimetres").into_bytes();
    bytes.extend((skin.triangles.len() as u32).to_le_bytes());
    for triangle in &skin.triangles {
        let [a, b, c] = triangle.map(|corner| skin.corners[corner].coords);
        let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
        bytes.extend([normal, a, b, c].iter().flatten().flat_map(|number| number.to_le_bytes()));
        bytes.extend([0, 0]);
    }
    Ok(Written { bytes, ..Written::default() })
}

pub fn write_3mf(build: &Build) -> Result<Written> {
    let skin = skin(build)?;
    let vertices: String =
        skin.corners.iter().map(|at| format!("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", at.x, at.y, at.z)).collect();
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
    Ok(Written { bytes, ..Written::default() })
}
