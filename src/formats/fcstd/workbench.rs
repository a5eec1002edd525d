//! The Part workbench's extrusions, fillets and chamfers, whose properties are not Part Design's.

use super::document::Object;
use super::dressing::is_sharp;
use super::formulas::Source;
use super::matching::{edges_along, reference_to};
use super::slanting::Run;
use super::translator::{Sources, Translator};
use crate::geometry::{MAX_LENGTH, SAME_POINT, are_parallel};
use crate::history::{Blend, BlendKind, Effect, End, Extrude, Operation};
use crate::support::error::{Error, Result};

impl<'a> Translator<'a> {
    pub fn part_extrusion(&mut self, object: &'a Object) -> Result<()> {
        let profile = self.profile(object, &self.document.profile(object))?;
        let given = object.vector("Dir").filter(|it| it.norm() > SAME_POINT);
        let given = given.ok_or_else(|| Error::new("it has no direction"))?;
        let way = self.progress.body.pose * given.normalize() * if object.flag("Reversed") { -1.0 } else { 1.0 };
        let is_symmetric = object.flag("Symmetric");
        // With no lengths, it goes as far as its direction is long.
        let (first, scale) = match ["LengthFwd", "LengthRev"].map(|it| object.is_in_use(it)) {
            [false, false] => (["Dir.x", "Dir.y", "Dir.z"][given.iamax()], given.norm() / given[given.iamax()]),
            _ => ("LengthFwd", 1.0),
        };
        let second = (object.is_in_use("LengthRev") && !is_symmetric).then_some("LengthRev");
        let is_backward = object.number(first)? * scale < 0.0;
        if is_backward && second.is_some() || second.is_some_and(|it| object.number(it).is_ok_and(|it| it < 0.0)) {
            return Err(Error::new("it starts clear of its sketch"));
        }
        let (way, scale) = if is_backward { (-way, -scale) } else { (way, scale) };

        if !are_parallel(way, profile.frame.normal()) {
            let travel = way * scale * if is_symmetric { 0.5 } else { 1.0 };
            let back = second.map(|property| Run { property, travel: -way });
            let back = back.or(is_symmetric.then_some(Run { property: first, travel: -travel }));
            let runs = Vec::from_iter([Run { property: first, travel }].into_iter().chain(back));
            return self.slanted(object, &profile, Effect::Add, &runs);
        }
        let reversed = way.dot(&profile.frame.normal()) < 0.0;
        let mut extrude = Extrude { sketch: profile.sketch, regions: profile.regions, reversed, ..Extrude::default() };
        extrude.first.end = if is_symmetric { End::Symmetric } else { End::Blind };
        let mut sources: Sources = vec![("depth".into(), Source::scaled(first, scale))];
        sources.extend(second.map(|property| ("depth2".into(), Source::of(property))));
        // A positive angle widens FreeCAD's, and narrows ours.
        let tapers = [("taper", "TaperAngle"), ("taper2", "TaperAngleRev")].into_iter().take(sources.len());
        sources.extend(tapers.filter(|it| object.is_in_use(it.1)).map(|it| (it.0.into(), Source::scaled(it.1, -1.0))));
        self.add(object, Operation::Extrude(extrude), sources).map(drop)
    }

    /// Each edge has a size of its own there, so it is one blend for each size.
    pub fn part_blend(&mut self, object: &'a Object, kind: BlendKind) -> Result<()> {
        let base = self.document.link(object, "Base").ok_or_else(|| Error::new("it has no base"))?;
        let (stored, mut sized) = (self.shape(base.object)?, sized_edges(&self.filed(object, "Edges")?)?);
        let count = stored.links()?.len();
        if sized.iter().any(|(edge, _)| *edge >= count) {
            return Err(Error::new("one of its edges is not in the stored shape"));
        }
        sized.sort_by(|a, b| b.1.total_cmp(&a.1));
        for alike in sized.chunk_by(|a, b| a.1 == b.1) {
            let (solid, mut edges) = (self.solid()?, Vec::new());
            for (edge, _) in alike {
                for own in edges_along(&solid, &stored, *edge)?.into_iter().filter(|it| is_sharp(&solid, it)) {
                    let reference = reference_to(&solid, own);
                    edges.extend((!edges.contains(&reference)).then_some(reference));
                }
            }
            self.add(object, Operation::Blend(Blend::new(kind, edges, alike[0].1)), Vec::new())?;
        }
        Ok(())
    }
}

/// Each edge's index and size. The file has a count, and then for each edge its number from 1 and two sizes.
fn sized_edges(bytes: &[u8]) -> Result<Vec<(usize, f64)>> {
    let damaged = || Error::new("its list of edges is damaged");
    let (count, rows) = bytes.split_first_chunk().ok_or_else(damaged)?;
    let (rows, rest) = rows.as_chunks::<20>();
    if rows.is_empty() || !rest.is_empty() || rows.len() != u32::from_le_bytes(*count) as usize {
        return Err(damaged());
    }
    let read = |row: &[u8; 20]| {
        let (number, sizes) = row.split_first_chunk().ok_or_else(damaged)?;
        let edge = (u32::from_le_bytes(*number) as usize).checked_sub(1).ok_or_else(damaged)?;
        match Vec::from_iter(sizes.as_chunks().0.iter().map(|it| f64::from_le_bytes(*it)))[..] {
            [first, second] if !(0.0..=MAX_LENGTH).contains(&first) || second.is_nan() => Err(damaged()),
            [first, second] if first == second => Ok((edge, first)),
            _ => Err(Error::new("one of its edges has two sizes")),
        }
    };
    rows.iter().map(read).collect()
}

#[cfg(test)]
mod tests {
    use super::sized_edges;

    #[test]
    fn a_damaged_list_of_edges_is_refused() {
        let list = |count: u32, edge: u32, size: f64| {
            [&count.to_le_bytes()[..], &edge.to_le_bytes(), &size.to_le_bytes(), &size.to_le_bytes()].concat()
        };
        assert_eq!(sized_edges(&list(1, 3, 2.5)).unwrap(), [(2, 2.5)]);
        let short = list(1, 3, 2.5)[..20].to_vec();
        for bytes in [Vec::new(), short, list(u32::MAX, 3, 2.5), list(1, 0, 2.5), list(1, 3, f64::NAN)] {
            assert!(sized_edges(&bytes).unwrap_err().to_string().contains("damaged"));
        }
    }
}
