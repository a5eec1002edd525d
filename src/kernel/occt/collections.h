// Collections under names of our own, since OpenCASCADE 8 gives up its TopTools and TColgp ones.
#pragma once

#include <NCollection_Array1.hxx>
#include <NCollection_DataMap.hxx>
#include <NCollection_IndexedMap.hxx>
#include <NCollection_List.hxx>
#include <NCollection_Map.hxx>
#include <Standard_Version.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>
#if OCC_VERSION_MAJOR < 8
#include <TColgp_HArray1OfPnt.hxx>
#else
#include <NCollection_HArray1.hxx>
#endif

namespace inkform {

using ShapeList = NCollection_List<TopoDS_Shape>;
using ShapeSet = NCollection_Map<TopoDS_Shape, TopTools_ShapeMapHasher>;
// Numbered from 1, in the order that they were added.
using NumberedShapes = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;
template <typename Value> using ShapeMap = NCollection_DataMap<TopoDS_Shape, Value, TopTools_ShapeMapHasher>;
#if OCC_VERSION_MAJOR < 8
using SharedPoints = TColgp_HArray1OfPnt;
#else
using SharedPoints = NCollection_HArray1<gp_Pnt>;
#endif

} // namespace inkform
