//! What the user has selected, and what a new feature may ask about the part in order to start well.

use super::{Construction, FaceRef, Family, Feature, HolePlacement, LineRef, PlaneRef, PointRef};
use crate::geometry::{Frame, Point3, Value, Vector3};
use crate::support::error::Result;

pub trait Selection {
    /// In the order of tapping.
    fn faces(&self) -> Vec<FaceRef>;
    /// The base or datum plane that was tapped, before any faces.
    fn plane(&self) -> Option<PlaneRef>;
    /// The direction of the axis that the feature is to be made about.
    fn axis(&self) -> Option<Vector3>;
    /// That axis, or else the line of the selected edge or round face.
    fn line(&self) -> Option<LineRef>;
    /// That line, with a plane that can swing about it.
    fn hinge(&self) -> Result<Option<(PlaneRef, LineRef)>>;
    /// The plane that touches the selected face where it was tapped, if that face is round.
    fn tangent(&self) -> Result<Option<Construction>>;
    /// The selected corners, and the centre or the middle of each selected edge.
    fn points(&self) -> Vec<PointRef>;
    /// Those that were tapped, and then those of the faces. With none selected, all of them if there are `usual`.
    fn bodies(&self, usual: usize) -> Vec<String>;
    /// The least and the greatest height of a body over a plane.
    fn heights_of(&self, body: &str, plane: &PlaneRef) -> Result<Option<[f64; 2]>>;
    /// Where the last face was tapped.
    fn point(&self) -> Option<Point3>;
    /// The plane that the pen would draw on.
    fn drawing_plane(&self) -> PlaneRef;
    /// Where writing on that plane would start from: upright to the user, and at the tap or else in the middle.
    fn upright_on(&self, plane: &PlaneRef) -> Result<Option<Frame>>;
    /// A round length that looks so many pixels long at the present zoom.
    fn size(&self, pixels: f64) -> Value;
    /// Those before the place where a new one goes.
    fn features(&self) -> &[Feature];
    /// The closed or the open sketches that no feature uses yet.
    fn unused_sketches(&self, closed: bool) -> Vec<String>;
    /// Where a feature starts and the way that it grows, or else the model's origin and Z.
    fn growth_of(&self, feature: &str) -> (Point3, Vector3);
    /// The middle of the part, and of that feature's first face.
    fn middles(&self, feature: &str) -> Result<Option<[Point3; 2]>>;
    /// A point on the axis of the widest cylinder that runs `along` and belongs to none of these features.
    fn hub(&self, along: Vector3, apart_from: &[String]) -> Result<Option<Point3>>;
    /// Where a hole would go: on the tapped face, by its distances from two edges if asked, or at a sketch's points.
    /// With it comes the radius of a circle that was drawn there.
    fn hole_placement(&self, from_edges: bool) -> Result<Option<(HolePlacement, Option<f64>)>>;

    fn some_faces(&self) -> Option<Vec<FaceRef>> {
        Some(self.faces()).filter(|faces| !faces.is_empty())
    }

    /// The features that can be copied, in the history's order.
    fn copyable(&self) -> Vec<String> {
        let has_tools = |it: &&Feature| matches!(it.operation.family(), Family::Shaping | Family::Copying);
        self.features().iter().filter(has_tools).filter(|it| !it.suppressed).map(|it| it.name.clone()).collect()
    }

    /// Those of them that made these faces.
    fn makers_of(&self, faces: &[FaceRef]) -> Vec<String> {
        self.copyable().into_iter().filter(|name| faces.iter().any(|face| face.name.basic.feature == *name)).collect()
    }
}
