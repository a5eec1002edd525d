// A second way for the faces that the kernel's mesher leaves bare or covers only in part.
#pragma once

#include <TopoDS_Face.hxx>

namespace inkform {

// Takes a face's triangles away if they do not add up to its area.
void drop_false_mesh(const TopoDS_Face &face);

// Pieces of a copy of the face, each with its triangles.
TopoDS_Shape meshed_in_pieces(const TopoDS_Face &face);

} // namespace inkform
