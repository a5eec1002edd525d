// A shape with its faces and edges numbered, and what is already known about each face.
#pragma once

#include "collections.h"

#include <Bnd_Box.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <memory>
#include <optional>
#include <vector>

namespace inkform {

// Shared by every B-rep that holds the same face, so an operation pays only for the faces it changes.
struct FaceFacts {
  std::optional<bool> valid;
  std::optional<double> volume;
  std::optional<Bnd_Box> box;
};

class Brep {
public:
  explicit Brep(const TopoDS_Shape &shape, const Brep *parent = nullptr);

  const TopoDS_Face &face(size_t index) const { return TopoDS::Face(faces.FindKey(int(index) + 1)); }
  const TopoDS_Edge &edge(size_t index) const { return TopoDS::Edge(edges.FindKey(int(index) + 1)); }
  const Bnd_Box &box(size_t face) const;

  TopoDS_Shape shape;
  NumberedShapes faces, edges;
  std::vector<std::shared_ptr<FaceFacts>> facts;
  // For each edge, whether it has been part of a B-rep that was found valid.
  mutable std::vector<bool> proven;
};

using BrepPtr = std::shared_ptr<Brep>;

struct Loop {
  TopoDS_Shape wire;
  Bnd_Box box;
};

// The largest, which in a plane is the outline, comes last.
std::vector<Loop> loops_of(const TopoDS_Shape &face);

} // namespace inkform
