// Shapes in OpenCASCADE's own format, as FreeCAD stores them.
#include "common.h"

#include <BRepTools.hxx>
#include <BinTools.hxx>

#include <iostream>
#include <mutex>
#include <sstream>

namespace inkform {
namespace {

// The reader complains to stdout, which is for results.
class Hush {
public:
  Hush() : only(turn()), usual(std::cout.rdbuf(&unheard)) {}
  Hush(const Hush &) = delete;
  Hush &operator=(const Hush &) = delete;
  ~Hush() { std::cout.rdbuf(usual); }

private:
  static std::mutex &turn() {
    static std::mutex shared;
    return shared;
  }

  std::lock_guard<std::mutex> only;
  std::stringbuf unheard;
  std::streambuf *usual;
};

} // namespace

BrepPtr read_native(rust::Slice<const uint8_t> bytes, bool is_binary) {
  Hush hush;
  std::istringstream stream{std::string(bytes.begin(), bytes.end())};
  // Or the reader would loop for ever at the end of a truncated file.
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  if (is_binary)
    BinTools::Read(shape, stream);
  else
    BRepTools::Read(shape, stream, BRep_Builder());
  return std::make_shared<Brep>(shape.IsNull() ? empty_compound() : shape);
}

rust::Vec<Xyz> vertices(const Brep &brep) {
  NumberedShapes all = subshapes(brep.shape, TopAbs_VERTEX);
  rust::Vec<Xyz> found;
  for (int place = 1; place <= all.Extent(); ++place)
    found.push_back(xyz(BRep_Tool::Pnt(TopoDS::Vertex(all(place)))));
  return found;
}

} // namespace inkform
