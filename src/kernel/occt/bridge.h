// The functions that bridge.rs declares.
#pragma once

#include "inkform/src/kernel/occt/brep.h"
#include "inkform/src/kernel/occt/classifier.h"
#include "rust/cxx.h"

#include <Standard_Failure.hxx>

// Before OpenCASCADE 8, Standard_Failure is no std::exception, so cxx would let it end the process.
namespace rust::behavior {
template <typename Try, typename Fail> static void trycatch(Try &&func, Fail &&fail) noexcept try {
  func();
} catch (const Standard_Failure &failure) {
#if OCC_VERSION_MAJOR < 8
  const char *message = failure.GetMessageString();
#else
  const char *message = failure.what();
#endif
  fail(message && *message ? message : "no reason given");
} catch (const std::exception &failure) {
  fail(failure.what());
} catch (...) {
  fail("no reason given");
}
} // namespace rust::behavior

namespace inkform {

struct Bevelled;
struct Blended;
struct Bound;
struct Bounds;
struct Crease;
struct Descent;
struct Intricacy;
struct Link;
struct LooseFace;
struct LooseLoop;
struct Mass;
struct Matches;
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

BrepPtr prism(rust::Slice<const Patch> patches, Xyz travel, Descents &descents);
BrepPtr revolve(rust::Slice<const Patch> patches, Turn turn, Descents &descents);
BrepPtr pipe(const Wire &profile, const Wire &path, Xyz path_normal, Descents &descents);
BrepPtr loft(rust::Slice<const Wire> sections, Descents &descents);
BrepPtr boolean(const Brep &base, rust::Slice<const Operand> tools, bool cut, double fuzz, Descents &descents);
BrepPtr nearby_boolean(const Brep &base, rust::Slice<const Operand> tools, bool cut, Descents &descents);
BrepPtr stamped(const Brep &base, rust::Slice<const Operand> tools, bool cut, Descents &descents);
BrepPtr unify(const Brep &brep, Descents &descents);
BrepPtr blend(const Brep &brep, rust::Slice<const Blended> edges, bool chamfer, Descents &descents);
BrepPtr bevel(const Brep &brep, rust::Slice<const Bevelled> edges, Descents &descents);
BrepPtr offset(const Brep &brep, double distance, rust::Slice<const size_t> faces, double their_distance,
               Descents &descents);
BrepPtr cavity(BrepPtr part, double thickness, rust::Slice<const size_t> open, bool with_splines, Descents &descents);
BrepPtr draft(const Brep &brep, rust::Slice<const size_t> faces, Turn tilt, Descents &descents);
BrepPtr parted(const Brep &brep, const Brep &by, size_t face, Xyz shift, double margin, Descents &descents);
BrepPtr some_solids(const Brep &brep, rust::Slice<const size_t> places, Descents &descents);
BrepPtr moved(const Brep &brep, Turn turn, Xyz shift, Descents &descents);
BrepPtr reflected(const Brep &brep, Xyz origin, Xyz normal, Descents &descents);
BrepPtr compound(rust::Slice<const Operand> members);
rust::Vec<Operand> solids(const Brep &brep);

size_t face_count(const Brep &brep);
rust::Vec<Link> links(const Brep &brep);
Surface surface(const Brep &brep, size_t face);
Track track(const Brep &brep, size_t edge);
bool is_smooth(const Brep &brep, size_t edge, size_t left, size_t right);
Bounds face_bounds(const Brep &brep, size_t face);
Bounds edge_bounds(const Brep &brep, size_t edge);
double reach(const Brep &brep, Xyz direction);
double distance_to_face(const Brep &brep, size_t face, Xyz point);
double volume(const Brep &brep);
Mass mass(const Brep &brep);
bool is_valid(const Brep &brep);
bool may_unify(const Brep &brep);
bool has_idle_edges(const Brep &brep);
bool pierces(const Brep &brep, rust::Slice<const size_t> faces);

bool has_face_of(const Brep &brep, const Brep &other, size_t face);
Matches matches_in(const Brep &brep, const Brep &other);
bool is_one_skin(const Brep &brep);
rust::Vec<Bound> rim(const Brep &brep, size_t face);
rust::Vec<size_t> pinched_edges(const Brep &brep);
rust::Vec<Xyz> shared_corners(const Brep &brep);
double looseness(const Brep &brep);
size_t solid_count(const Brep &brep);

std::shared_ptr<FaceFacts> loose_face(const Brep &brep, size_t face);
Bounds loose_bounds(const FaceFacts &face);
double loose_volume(const FaceFacts &face);
rust::Vec<bool> covers(const FaceFacts &face, rust::Slice<const Xyz> places);
rust::Vec<LooseLoop> loops_lacking_in(const FaceFacts &face, const FaceFacts &other);
rust::Vec<Bounds> vanished_edges(rust::Slice<const LooseLoop> gone, rust::Slice<const LooseLoop> come);
std::shared_ptr<FaceFacts> relooped(const FaceFacts &face, rust::Slice<const LooseLoop> gone,
                                    rust::Slice<const LooseLoop> come);
BrepPtr assembled(rust::Slice<const LooseFace> faces);

std::unique_ptr<Classifier> classifier(BrepPtr brep);
Winding winding(const Classifier &classifier, Xyz from, Xyz direction);
rust::Vec<Probe> spots(const Classifier &classifier, size_t face, size_t count);

rust::Vec<double> inertia(const Brep &brep);
rust::Vec<Track> silhouettes(const Brep &brep, size_t face, Xyz toward_eye);
double steepest_along(const Brep &brep, size_t edge, size_t face, Xyz toward_eye);
rust::Vec<Xyz> points_along(const Brep &brep, size_t edge, rust::Slice<const double> shares);

void triangulate(const Brep &brep, rust::Slice<const size_t> faces, double angle, double deflection);
Triangles triangles(const Brep &brep, size_t face);
rust::Vec<Xyz> edge_points(const Brep &brep, size_t edge, size_t face);
rust::Vec<Xyz> polyline(const Brep &brep, size_t edge, double angle);
BrepPtr copy(const Brep &brep);

rust::Vec<Probe> probe_face(const Brep &brep, size_t face, size_t each_way);
rust::Vec<Probe> probe_edge(const Brep &brep, size_t edge, size_t face, size_t count);
bool is_free_form(const Brep &brep, size_t face);
double face_area(const Brep &brep, size_t face);
rust::Vec<size_t> open_edges(const Brep &brep);
Intricacy intricacy(const Brep &brep, bool only_new);
BrepPtr simplified(const Brep &brep, rust::Slice<const Quadric> surfaces, double tolerance);
BrepPtr rejoined(const Brep &brep, double tolerance);
BrepPtr sharpened(const Brep &brep, rust::Slice<const size_t> faces, rust::Slice<const Crease> creases);
BrepPtr without_faces(const Brep &brep, rust::Slice<const size_t> faces, bool is_traced, Descents &descents);

BrepPtr read_native(rust::Slice<const uint8_t> bytes, bool is_binary);
rust::Vec<Xyz> vertices(const Brep &brep);

BrepPtr excerpt(const Brep &brep, rust::Slice<const size_t> faces, rust::Slice<const size_t> edges);
BrepPtr lone_vertex(Xyz at);
BrepPtr lone_wire(const Wire &wire);
BrepPtr lone_square(Xyz middle, Xyz normal, double half);
double edge_length(const Brep &brep);
rust::Vec<Xyz> nearest_points(const Brep &first, const Brep &second);

BrepPtr read_step(rust::Str text, rust::Vec<uint64_t> &made, rust::Vec<uint64_t> &damaged);
rust::String write_step(const Brep &brep);

} // namespace inkform
