// The bridge's tolerances, in millimetres and radians. OpenCASCADE's own is Precision::Confusion(), 1e-7 mm.
#pragma once

namespace inkform {

// How closely what we construct must fit: ten times the kernel's own, which leaves room for rounding.
constexpr double FIT = 1e-6;
// How far edges in other systems' files stray from their faces. Nearer than this to a face, no side is certain.
constexpr double STRAY = 1e-3;
// Boxes this far apart are apart whatever the tolerances of what they hold.
constexpr double CLEARANCE = 0.01;

// The angle within which the kernel's own results agree.
constexpr double SAME_ANGLE = 1e-7;
// The same for directions that were read from a file or given by a caller.
constexpr double SAME_DIRECTION = 1e-6;
// A ray within this angle of a plane only grazes it.
constexpr double GRAZING_ANGLE = 1e-3;
// Faces that meet within this angle, about a degree, have no crease.
constexpr double CREASE_ANGLE = 0.02;

// A surface normal shorter than this has vanished, as it does at a pole or a cone's tip.
constexpr double NULL_NORMAL = 1e-12;
// An iteration has converged once its step is this short, in space or in a curve's parameter.
constexpr double CONVERGED_POINT = 1e-9, CONVERGED_PARAMETER = 1e-13;
// The relative errors asked of adaptive integration. Each is as fine as its method can reach in good time.
constexpr double AREA_ERROR = 1e-9, GAUSS_ERROR = 1e-8, KRONROD_ERROR = 1e-7;

} // namespace inkform
