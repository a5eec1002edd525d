//! Checks that a feature changed only what it may. The kernel can return a valid solid that is the wrong one.
//!
//! Wrong space is always bounded by faces that came, went or were left behind. So witness points are set on both
//! sides of those faces, and each is classified before and after by casting rays.

use crate::geometry::{BoxTree, Point3, Vector3};
use crate::kernel::{Brep, Classifier};
use crate::support::error::Result;

/// Millimetres from a face to its witnesses: beyond the kernel's tolerances, and inside any real wall.
const BESIDE: f64 = 0.004;
/// Millimetres by which the faces of a sound solid may miss each other.
const WIDEST_GAP: f64 = 0.02;
/// The feature may cross only a little of a face that it left untouched, so that one gets more witnesses.
const SPOTS_ON_A_BYSTANDER: usize = 24;
/// The share of its size by which a blend or an offset, which the kernel approximates, may miss.
pub(super) const APPROXIMATION: f64 = 0.1;
/// Directions that no designer would choose. One ray can slip through a seam, so a fault must show along two.
const RAYS: [[f64; 3]; 4] = [[0.17, 0.23, 0.96], [-0.83, 0.47, -0.29], [0.37, -0.89, -0.26], [-0.53, -0.61, 0.59]];

/// What a feature may leave at a point.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Allowed {
    Material,
    Void,
    NoChange,
    Removal,
    Addition,
    Anything,
}

pub(super) struct Audit {
    /// Before and after.
    classifiers: [Classifier; 2],
    witnesses: Vec<Point3>,
}

impl Allowed {
    pub fn change(may_remove: bool, may_add: bool) -> Self {
        match (may_remove, may_add) {
            (true, true) => Self::Anything,
            (true, false) => Self::Removal,
            (false, true) => Self::Addition,
            (false, false) => Self::NoChange,
        }
    }
}

impl Audit {
    /// `zones` are boxes round what the feature works on. An untouched face that meets one may have been overlooked.
    pub fn of(before: &Brep, after: &Brep, zones: &[[Point3; 2]]) -> Result<Self> {
        let classifiers = [Classifier::of(before)?, Classifier::of(after)?];
        let tree = BoxTree::new(zones.iter().copied());
        let mut witnesses = Vec::new();
        for face in (0..before.face_count()).filter(|face| !after.has_face_of(before, *face)) {
            witnesses.extend(beside(&classifiers[0], face, 1)?);
        }
        for face in 0..after.face_count() {
            if !before.has_face_of(after, face) {
                witnesses.extend(beside(&classifiers[1], face, 1)?);
            } else if tree.meeting(after.face_bounds(face)?).next().is_some() {
                let spread = beside(&classifiers[1], face, SPOTS_ON_A_BYSTANDER)?;
                witnesses.extend(spread.into_iter().filter(|point| tree.near(*point, 0.0).next().is_some()));
            }
        }
        Ok(Self { classifiers, witnesses })
    }

    pub fn witness(&mut self, points: impl IntoIterator<Item = Point3>) {
        self.witnesses.extend(points);
    }

    /// A point that is wrong. `allowed` takes a point and a ray to classify it along, and may leave it unsettled.
    pub fn fault(&self, allowed: impl Fn(Point3, Vector3) -> Option<Allowed>) -> Option<Point3> {
        let is_right = |point: Point3, ray: Vector3| {
            let was = || self.classifiers[0].winding(point, ray).filter(|winding| (0..=1).contains(winding));
            let now = self.classifiers[1].winding(point, ray)?;
            if !(0..=1).contains(&now) {
                return was().map(|_| false);
            }
            Some(match allowed(point, ray)? {
                Allowed::Material => now == 1,
                Allowed::Void => now == 0,
                Allowed::NoChange => now == was()?,
                Allowed::Removal => now == 0 || was()? == 1,
                Allowed::Addition => now == 1 || was()? == 0,
                Allowed::Anything => true,
            })
        };
        refute(&self.witnesses, is_right)
    }
}

/// Whether the kernel made a result valid by letting its faces miss each other, by more than its operands' did.
/// A gap up to `excused` millimetres does not count.
pub(super) fn has_gaps(result: &Brep, operands: &[&Brep], excused: f64) -> bool {
    let gap = result.looseness();
    gap > WIDEST_GAP.max(excused) && operands.iter().all(|it| gap > 2.0 * it.looseness())
}

/// Points on both sides of a face.
pub(super) fn beside(classifier: &Classifier, face: usize, count: usize) -> Result<Vec<Point3>> {
    let spots = classifier.spots(face, count)?;
    Ok(spots.iter().flat_map(|spot| [-BESIDE, BESIDE].map(|height| spot.point + spot.normal * height)).collect())
}

/// A point that lies in the B-rep twice over, or where the B-rep is inside out.
pub(super) fn fold_in(brep: &Brep) -> Result<Option<Point3>> {
    let classifier = Classifier::of(brep)?;
    let witnesses = (0..brep.face_count()).map(|face| beside(&classifier, face, 4)).collect::<Result<Vec<_>>>()?;
    Ok(refute(&witnesses.concat(), |point, ray| Some((0..=1).contains(&classifier.winding(point, ray)?))))
}

/// The first witness that is wrong along every ray that settles it.
pub(super) fn refute(witnesses: &[Point3], is_right: impl Fn(Point3, Vector3) -> Option<bool>) -> Option<Point3> {
    witnesses.iter().copied().find(|point| {
        let mut verdicts = RAYS.iter().filter_map(|ray| is_right(*point, Vector3::from(*ray)));
        verdicts.next() == Some(false) && verdicts.next() == Some(false) && verdicts.all(|is_right| !is_right)
    })
}
