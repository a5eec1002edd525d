//! Faults in a STEP file's geometry that would hang or crash the kernel's reader, or that it would misread.
//!
//! Real files break the syntax in places that hold no shape, so a fault counts only where a shell depends on it.

use super::scan::{ScannedInstance, has_entity, scan};
use super::{Parameter, Record};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

const ROOTS: [&str; 4] = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP", "SHELL_BASED_SURFACE_MODEL"];
/// A solid reaches its points in about ten steps.
const MAX_DEPTH: usize = 200;
/// The kernel takes some sixty times a file's size in memory, so a larger one must first show a face.
const SMALL_BYTES: usize = 2 << 20;
const EXPORT_AGAIN: &str = "Export the part again.";

struct Dependent {
    line: usize,
    cites: Vec<u64>,
    fault: Option<Box<Error>>,
}

pub fn check_geometry(text: &str) -> Result<()> {
    // The short names of faces, such as ADVFC, all have FC.
    if text.len() > SMALL_BYTES && !has_entity(text, |keyword| keyword.contains("FACE") || keyword.contains("FC")) {
        return Err(without_faces(text));
    }
    let (mut nodes, mut roots, mut voids) = (HashMap::new(), Vec::new(), Vec::new());
    scan(text, |id, ScannedInstance { line, records, cites, is_wild }| {
        let is_among = |keywords: &[&str]| records.iter().any(|record| keywords.contains(&record.keyword.as_str()));
        roots.extend(is_among(&ROOTS).then_some(id));
        voids.extend(is_among(&["ORIENTED_CLOSED_SHELL"]).then_some(id));
        let wild = is_wild.then(|| Error::new("one of its values is not a finite number").remedy(EXPORT_AGAIN));
        let fault = wild.or_else(|| records.iter().find_map(split_coordinates)).map(Box::new);
        nodes.entry(id).or_insert(Dependent { line, cites, fault });
    })?;
    for void in voids {
        let lost = nodes[&void].cites.iter().find(|shell| !nodes.contains_key(shell));
        let fault = lost.map(|shell| Error::new(format!("the shell of this cavity, #{shell}, is missing")));
        if let Some((node, fault)) = nodes.get_mut(&void).zip(fault) {
            node.fault = Some(fault.remedy(EXPORT_AGAIN).into());
        }
    }
    roots.into_iter().try_for_each(|root| visit(root, &mut nodes, &mut Vec::new()))
}

/// Why a file gives no face.
pub fn without_faces(text: &str) -> Error {
    let has = |entity: &str| text.contains(entity);
    if has("DOCUMENT_FILE") && has("NEXT_ASSEMBLY_USAGE_OCCURRENCE") && !has("CLOSED_SHELL") {
        return Error::new("it is an assembly whose parts are in other files").remedy("Open one of those.");
    }
    let cause = if has("MANIFOLD_SOLID_BREP") || has("BREP_WITH_VOIDS") || has("FACETED_BREP(") {
        "its solid is damaged, and no face of it can be read"
    } else if has("CSG_SOLID") || has("_AREA_SOLID") || has("_FACE_SOLID") || has("SWEPT_DISK_SOLID") {
        "its solid is given by operations, and only one that is given by its faces can be read"
    } else if has("TESSELLATED_") {
        "it holds a mesh, and no solid"
    } else if has("CURVE_SET") || has("WIREFRAME") {
        "it holds curves, and no solid"
    } else {
        "it holds no solid and no surface"
    };
    Error::new(cause).remedy("Export the part as a solid.")
}

fn split_coordinates(record: &Record) -> Option<Error> {
    let ("CARTESIAN_POINT" | "DIRECTION", [_, Parameter::List(numbers)]) =
        (record.keyword.as_str(), record.parameters.as_slice())
    else {
        return None;
    };
    let cause = || format!("it has {} coordinates, as if it were written with decimal commas", numbers.len());
    (numbers.len() > 3).then(|| Error::new(cause()).remedy("Export the part again, with points for decimals."))
}

/// A node is taken out once it is reached, so each is visited once. `path` holds those being visited, with their lines.
fn visit(id: u64, nodes: &mut HashMap<u64, Dependent>, path: &mut Vec<(u64, usize)>) -> Result<()> {
    let placed = |fault: Error, line: usize| fault.at(format!("#{id}")).at_line(line);
    let Some(Dependent { line, cites, fault }) = nodes.remove(&id) else {
        let ring = path.iter().find(|(outer, _)| *outer == id);
        return ring.map_or(Ok(()), |(_, line)| {
            Err(placed(Error::new("it is defined in terms of itself").remedy(EXPORT_AGAIN), *line))
        });
    };
    let too_deep = || Error::new(format!("references nest more than {MAX_DEPTH} deep")).remedy(EXPORT_AGAIN);
    if let Some(fault) = fault.map(|fault| *fault).or_else(|| (path.len() > MAX_DEPTH).then(too_deep)) {
        return Err(placed(fault, line));
    }
    path.push((id, line));
    cites.into_iter().try_for_each(|cited| visit(cited, nodes, path))?;
    path.pop();
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn checked(instances: &str) -> String {
        let text = format!("ISO-10303-21;HEADER;A('b;#2');ENDSEC;DATA;\n#1=MANIFOLD_SOLID_BREP('',#2);\n{instances}");
        check_geometry(&text).err().map(|fault| fault.to_string()).unwrap_or_default()
    }

    #[test]
    fn a_fault_that_the_solid_depends_on_is_named_with_its_line() {
        for (instances, cause) in [
            ("#2=CARTESIAN_POINT('',(NAN,0.,0.));", "not a finite number"),
            ("#2=CARTESIAN_POINT('',(-1.#INF,0.,0.));", "not a finite number"),
            ("#2=CIRCLE('',#9,1.E999);", "not a finite number"),
            ("#2=CARTESIAN_POINT('',(1,5,0,0,2,0));", "decimal commas"),
            ("#2=A((#3));#3=B(#2);", "in terms of itself"),
        ] {
            let said = checked(instances);
            assert!(said.starts_with("line 3, #2") && said.contains(cause), "{said}");
        }
        assert!(checked(&format!("#7=A{};", "(".repeat(99))).contains("32 deep"));
    }

    #[test]
    fn what_the_kernel_can_read_or_never_needs_passes() {
        assert_eq!(checked("#2=A(#3,#3,#99);#3=B('C:\\X2\\');#4=VOLUME(1.#QNAN,';');#5=A(#6);#6=A(#5);"), "");
        assert_eq!(checked("#2=A(#3, .5,,'Inf');"), "");
    }
}
