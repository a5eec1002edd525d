//! The unit and the scale that an IGES file states.

use super::{IgesReader, PROPERTY, file};
use crate::geometry::{INCH, Vector3, rounded};
use crate::recover::drawing::GIVE_UNIT;
use crate::recover::drawing::sheet::Transform;
use crate::support::error::Error;
use std::collections::{HashMap, HashSet};

/// Each with its flag, its name, and its millimetres.
const UNITS: [(i32, &str, f64); 11] = [
    (1, "IN", INCH),
    (1, "INCH", INCH),
    (2, "MM", 1.0),
    (4, "FT", 304.8),
    (5, "MI", 1_609_344.0),
    (6, "M", 1e3),
    (7, "KM", 1e6),
    (8, "MIL", 25.4e-3),
    (9, "UM", 1e-3),
    (10, "CM", 10.0),
    (11, "UIN", 25.4e-6),
];
/// The form of the property that gives a drawing a unit of its own.
const DRAWING_UNITS: i64 = 17;

impl<'a> IgesReader<'a> {
    /// Counted from 1, as the standard does.
    fn setting(&self, index: usize) -> &'a str {
        self.file.global.get(index - 1).map_or("", String::as_str)
    }

    pub(super) fn read_unit(&mut self) {
        let (flag, name) = (file::real(self.setting(14)).unwrap_or(0.0), self.setting(15).to_uppercase());
        let flagged = |flag: f64| UNITS.iter().find(|unit| f64::from(unit.0) == flag);
        let named = UNITS.iter().find(|unit| unit.1 == name);
        let unit = flagged(flag).or(named).or(UNITS.first().filter(|_| flag == 0.0));
        self.sheet.unit = unit.map(|unit| unit.2);
        let Some((_, taken, size)) = unit else { return };
        let of_drawings = self.file.entities.values().filter(|it| it.kind == PROPERTY && it.form == DRAWING_UNITS);
        let other =
            named.into_iter().chain(of_drawings.filter_map(|it| flagged(it.real(2).ok()?))).find(|it| it.2 != *size);
        let cause = match other {
            Some((_, other, _)) => {
                format!("the file names both {taken} and {other} as its unit, and was read in {taken}")
            }
            None if flag == 0.0 && named.is_none() => "the file names no unit, which in IGES means inches".into(),
            None => return,
        };
        self.sheet.warnings.push(Error::new(cause).remedy(GIVE_UNIT));
    }

    /// Model space has a scale, and each view another on top of that. The commonest view's counts.
    pub(super) fn read_scale(&mut self, views: &HashMap<usize, Transform>) {
        let shown: HashSet<usize> = self.file.entities.values().map(|entity| entity.view).collect();
        let used = views.iter().filter(|(view, _)| shown.contains(view));
        let mut scales: Vec<f64> = used.map(|(_, it)| rounded(it.transform_vector(&Vector3::x()).norm(), 9)).collect();
        scales.sort_by(f64::total_cmp);
        let of_views =
            scales.chunk_by(|a, b| a == b).rev().max_by_key(|alike| alike.len()).map_or(1.0, |alike| alike[0]);
        let of_model = file::real(self.setting(13)).filter(|scale| *scale > 0.0).unwrap_or(1.0);
        self.sheet.scale = Some(of_model * of_views).filter(|scale| scale.is_normal() && *scale != 1.0);
    }
}
