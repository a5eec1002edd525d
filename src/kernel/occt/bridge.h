// The functions that bridge.rs declares.
#pragma once

#include "inkform/src/kernel/occt/body.h"
#include "inkform/src/kernel/occt/classifier.h"
#include "rust/cxx.h"

#include <Standard_Failure.hxx>

// Standard_Failure is not a std::exception, so cxx would let it end the process.
namespace rust::behavior {
template <typename Try, typename Fail> static void trycatch(Try &&func, Fail &&fail) noexcept try {
  func();
} catch (const Standard_Failure &failure) {
  const char *message = failure.GetMessageString();
  fail(message && *message ? message : "no reason given");
} catch (const std::exception &failure) {
  fail(failure.what());
} catch (...) {
  fail("no reason given");
}
} // namespace rust::behavior

namespace inkform {

struct Blended;
struct Bound;
struct Bounds;
struct Crease;
struct Descent;
struct Intricacy;
struct Link;
struct Mass;
struct Operand;
struct Patch;
struct Probe;
struct Quadric;
struct Surface;
struct Track;
struct Triangles;
struct Turn;
struct Winding;
struct Wire;
struct Xyz;
using Descents = rust::Vec<Descent>;

BodyPtr prism(rust::Slice<const Patch> patches, Xyz travel, Descents &descents);
BodyPtr revolve(rust::Slice<const Patch> patches, Turn turn, Descents &descents);
BodyPtr pipe(const Wire &profile, const Wire &path, Xyz path_normal, Descents &descents);
BodyPtr loft(rust::Slice<const Wire> sections, Descents &descents);
BodyPtr boolean(const Body &base, rust::Slice<const Operand> tools, bool cut, double fuzz, Descents &descents);
BodyPtr unify(const Body &body, Descents &descents);
BodyPtr blend(const Body &body, rust::Slice<const Blended> edges, bool chamfer, Descents &descents);
BodyPtr offset(const Body &body, double distance, rust::Slice<const size_t> faces, double their_distance,
               Descents &descents);
BodyPtr draft(const Body &body, rust::Slice<const size_t> faces, Turn tilt, Descents &descents);
BodyPtr moved(const Body &body, Turn turn, Xyz shift, Descents &descents);
rust::Vec<Operand> solids(const Body &body);

size_t face_count(const Body &body);
rust::Vec<Link> links(const Body &body);
Surface surface(const Body &body, size_t face);
Track track(const Body &body, size_t edge);
bool is_smooth(const Body &body, size_t edge, size_t left, size_t right);
Bounds face_bounds(const Body &body, size_t face);
Bounds edge_bounds(const Body &body, size_t edge);
double reach(const Body &body, Xyz direction);
double distance_to_face(const Body &body, size_t face, Xyz point);
double volume(const Body &body);
Mass mass(const Body &body);
bool is_valid(const Body &body);
bool may_unify(const Body &body);
bool pierces(const Body &body, rust::Slice<const size_t> faces);

bool has_face_of(const Body &body, const Body &other, size_t face);
rust::Vec<Bound> rim(const Body &body, size_t face);
rust::Vec<size_t> pinched_edges(const Body &body);
rust::Vec<Xyz> shared_corners(const Body &body);
double looseness(const Body &body);
size_t solid_count(const Body &body);

std::unique_ptr<Classifier> classifier(BodyPtr body);
Winding winding(const Classifier &classifier, Xyz from, Xyz direction);
rust::Vec<Probe> spots(const Classifier &classifier, size_t face, size_t count);

rust::Vec<double> inertia(const Body &body);
rust::Vec<Track> silhouettes(const Body &body, size_t face, Xyz toward_eye);
double steepest_along(const Body &body, size_t edge, size_t face, Xyz toward_eye);
rust::Vec<Xyz> points_along(const Body &body, size_t edge, rust::Slice<const double> shares);

void triangulate(const Body &body, rust::Slice<const size_t> faces, double angle, double deflection);
Triangles triangles(const Body &body, size_t face);
rust::Vec<Xyz> edge_points(const Body &body, size_t edge, size_t face);
rust::Vec<Xyz> polyline(const Body &body, size_t edge, double angle);
BodyPtr copy(const Body &body);

rust::Vec<Probe> probe_face(const Body &body, size_t face, size_t each_way);
rust::Vec<Probe> probe_edge(const Body &body, size_t edge, size_t face, size_t count);
bool is_free_form(const Body &body, size_t face);
double face_area(const Body &body, size_t face);
rust::Vec<size_t> open_edges(const Body &body);
Intricacy intricacy(const Body &body, bool only_new);
BodyPtr simplified(const Body &body, rust::Slice<const Quadric> surfaces, double tolerance);
BodyPtr rejoined(const Body &body, double tolerance);
BodyPtr sharpened(const Body &body, rust::Slice<const size_t> faces, rust::Slice<const Crease> creases);
BodyPtr without_faces(const Body &body, rust::Slice<const size_t> faces);

BodyPtr read_step(rust::Str text, rust::Vec<uint64_t> &made, rust::Vec<uint64_t> &damaged);
rust::String write_step(const Body &body);

} // namespace inkform
