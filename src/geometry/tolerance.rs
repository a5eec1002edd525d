//! The tolerances of model space. Those of the C++ bridge are in `kernel/occt/tolerance.h`.

// Lengths, in millimetres.

/// The kernel's reader closes gaps of up to 1 mm, and one wider than this is no rounding.
pub const WIDE_GAP: f64 = 0.1;
/// A probe this far from a face is clearly on one side of it.
pub const CLEARANCE: f64 = 2e-3;
/// A smaller size is a file's rounding of nothing.
pub const LEAST_SIZE: f64 = 1e-3;
/// Points nearer than this are one point. Macros from other systems carry six decimals or so.
pub const SAME_POINT: f64 = 1e-4;
/// How far a file's rounding can part two copies of one thing, such as the halves of a cylinder.
pub const SAME_COPY: f64 = 1e-5;
/// How closely the edges of a solid that the kernel built meet.
pub const KERNEL_FIT: f64 = 1e-6;
/// OpenCASCADE's own tolerance. What agrees this closely was made to agree.
pub const KERNEL_POINT: f64 = 1e-7;
/// A relation that holds this closely can become a constraint without moving anything.
pub const ALREADY_MET: f64 = 1e-8;
/// The sketch solver meets each equation to within this.
pub const SOLVED: f64 = 1e-9;
/// A shorter vector has no direction.
pub const NO_LENGTH: f64 = 1e-12;
/// The largest coordinate or size, a kilometre. Beyond it the kernel's tolerance is lost in rounding.
pub const MAX_LENGTH: f64 = 1e6;

// Angles, in radians or as the sines that are the same when they are small.

/// Faces that meet within this, about a degree, have no crease.
pub const CREASE_ANGLE: f64 = 0.02;
/// No designer means a smaller angle.
pub const LEAST_ANGLE: f64 = 1e-3;
/// How far a spline's normal may stray from that of the surface which it stands for.
pub const SPLINE_DIRECTION: f64 = 1e-4;
/// Files give directions to six digits or so, and those that differ by less than this are meant alike.
pub const FILE_DIRECTION: f64 = 2e-5;
/// Directions that differ by less than this are parallel.
pub const SAME_DIRECTION: f64 = 1e-6;
/// Planes that are to be taken for each other must be parallel to well within the kernel's tolerance.
pub const SAME_PLANE_DIRECTION: f64 = SAME_DIRECTION / 10.0;
/// Directions that a constraint or a copy made alike agree to within this.
pub const SOLVED_DIRECTION: f64 = 1e-9;
/// What rounding alone leaves of the angle between parallels.
pub const NO_ANGLE: f64 = 1e-12;

// Shares of a whole.

/// Of a curve's range: parameters nearer than this are one place.
pub const SAME_PARAMETER: f64 = 1e-6;
/// Of a volume and of an area: two builds of one solid differ by this much, where their faces are split differently.
pub const REBUILT_VOLUME: f64 = 1e-6;
pub const REBUILT_AREA: f64 = 1e-4;
/// Of a volume: healing that changes more has gone wrong.
pub const HEALED_VOLUME: f64 = 1e-4;
/// Of a volume or an area: how far a recovered history may differ from its solid.
pub const RECOVERED_MEASURE: f64 = 2e-4;
/// Of the part's size: how far one of that history's faces may stray. A small face must keep closer.
pub const RECOVERED_FACE: f64 = 1e-4;
/// Of the part's size: nearer than this, triangles cannot tell which side of a face a point is on.
pub const MESH_RESOLUTION: f64 = 1e-5;
/// Of the part's size: splines only approximate what they stand for, and less closely in a larger part.
pub const SPLINE_ERROR: f64 = 1e-6;
/// Of the part's size: how far a curve that is fitted to a free-form face may stray.
pub const FITTED_CURVE: f64 = 4e-6;
/// Of the part's size: how far a view's chords may stray from its edges.
pub const CHORD_ERROR: f64 = 1e-5;
/// Of a blend's size: how far it may lie from the old one, on average, when it is made again.
pub const SAME_BLEND: f64 = 2e-3;
