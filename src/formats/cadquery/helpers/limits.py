"""Where one side of an extrusion stops: on a plane or a face, or where it meets the part."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Splitter
from OCP.BRepLib import BRepLib
from OCP.TopoDS import TopoDS_Face

from bodies import SAME_DIRECTION, SAME_POINT, Body, FeatureError, Name, Part, traced
from references import Face
from sketches import supporting_plane
from tools import shape_list


class UpTo(NamedTuple):
    """`end` is a plane, the name of one, or a face. A negative offset stops short of it."""

    end: Any
    offset: float = 0


class UpToNext(NamedTuple):
    """A cut goes through the first material that it meets."""

    offset: float = 0


class UpToLast(NamedTuple):
    offset: float = 0


class Lump(NamedTuple):
    """One of the solids that the part leaves of a tool, with its box as seen from the tool's start."""

    solid: cq.Solid
    box: cq.BoundBox


def divided(operation: Any, tool: Body, by: cq.Shape, start: cq.Plane) -> tuple[Body, list[Lump]]:
    """Only the tool's own faces have names afterwards."""
    operation.SetArguments(shape_list([tool.shape]))
    operation.SetTools(shape_list([by]))
    operation.SetNonDestructive(True)
    operation.Build()
    made = traced(operation.Shape(), operation, [tool])
    return made, [Lump(solid, solid.moved(start.location.inverse).BoundingBox()) for solid in made.shape.Solids()]


def body_of_lumps(made: Body, lumps: Sequence[Lump], other: Name) -> Body:
    shape = cq.Compound.makeCompound([lump.solid for lump in lumps])
    return Body(shape, {face: made.names[face] or [other] for face in shape.Faces()}).checked()


@dataclass
class Course:
    """One side of an extrusion. Each of its limits is a depth where that is flat, and otherwise its shape."""

    part: Part
    start: cq.Plane
    cut: bool
    cap: Name
    make: Callable[[float], Body]
    longest: float | None = None  # A tapered shape cannot go on for ever.

    def reach(self, shape: cq.Shape) -> float:
        return shape.moved(self.start.location.inverse).BoundingBox().zmax

    def limit(self, extent: UpTo | UpToNext | UpToLast) -> float | Body:
        if isinstance(extent, UpTo):
            if isinstance(extent.end, Face) and (extent.end.pieces or not self.is_flat(extent.end)):
                return self.at_face(extent.end.find(self.part), extent.offset)
            return self.at_plane(supporting_plane(self.part, extent.end), extent.offset)
        whole = self.reach(self.part.body.shape)
        if self.cut and isinstance(extent, UpToLast) and not extent.offset:
            return whole + 1
        length = self.longest or max(whole, 0) + 1
        if self.cut and isinstance(extent, UpToNext):
            return self.through_next(length, extent.offset)
        air, lumps = divided(BRepAlgoAPI_Cut(), self.make(length), self.part.body.shape, self.start)
        first = [lump for lump in lumps if lump.box.zmin < SAME_POINT]
        last = [lump for lump in lumps if lump.box.zmax > length - SAME_POINT]
        is_stopped, gaps = not any(lump in last for lump in first), [lump for lump in lumps if lump not in last]
        if isinstance(extent, UpToNext):
            met = self.met(air, first, 1)
            if is_stopped or not met:
                return self.ending_on(met, air, first, extent.offset)
            return self.at_face(min(met, key=self.height_of), extent.offset)
        if not (met := self.met(air, last, -1)):
            return whole + extent.offset
        if is_stopped and gaps:
            return self.ending_on(met, air, gaps, extent.offset)
        return self.at_face(max(met, key=self.height_of), extent.offset)

    def is_flat(self, pick: Face) -> bool:
        return all(face.geomType() == "PLANE" for face in self.part.holding(pick.name).body.called(pick.name))

    def height_of(self, face: cq.Face) -> float:
        return (face.Center() - self.start.origin).dot(self.start.zDir)

    def at_plane(self, plane: cq.Plane, offset: float) -> float | Body:
        way, box = self.start.zDir, self.make(0.01).shape.BoundingBox()
        lean, size = plane.zDir.dot(way), box.DiagonalLength + 1
        if abs(lean) < 1e-3:
            raise FeatureError("it runs alongside its end, and never meets it")
        if plane.zDir.cross(way).Length < SAME_DIRECTION:
            return (plane.origin - self.start.origin).dot(way) + offset
        depth, width = (plane.origin - box.center).dot(plane.zDir) / lean + offset, 4 * size / abs(lean)
        return self.parted([cq.Face.makePlane(width, width, box.center + way * depth, plane.zDir)], depth + width / 4)

    def at_face(self, face: cq.Face, offset: float) -> float | Body:
        """A face that is too small to stop it is extended."""
        if face.geomType() == "PLANE":
            return self.at_plane(cq.Plane(face.Center(), normal=face.normalAt()), offset)
        size, blades = self.part.body.shape.BoundingBox().DiagonalLength, [face.translate(self.start.zDir * offset)]
        for margin in (size / 10, size):
            extended = TopoDS_Face()
            BRepLib.ExtendFace_s(blades[0].wrapped, margin, True, True, True, True, extended)
            blades.append(cq.Face(extended))
        return self.parted(blades, self.reach(self.part.body.shape) + abs(offset) + size)

    def parted(self, blades: Sequence[cq.Face], depth: float) -> Body:
        length = self.longest or max(depth, 0) + 1
        for blade in blades:
            made, lumps = divided(BRepAlgoAPI_Splitter(), self.make(length), blade, self.start)
            first = [lump for lump in lumps if lump.box.zmin < SAME_POINT]
            if first and all(lump.box.zmax < length - SAME_POINT for lump in first):
                return body_of_lumps(made, first, self.cap)
        raise FeatureError("its end does not lie ahead of all its profile")

    def through_next(self, length: float, offset: float) -> float | Body:
        def hides(near: cq.BoundBox, far: cq.BoundBox) -> bool:
            gaps = (far.zmin - near.zmin, near.xmax - far.xmin, far.xmax - near.xmin)
            return min(*gaps, near.ymax - far.ymin, far.ymax - near.ymin) > SAME_POINT

        matter, lumps = divided(BRepAlgoAPI_Common(), self.make(length), self.part.body.shape, self.start)
        first = [lump for lump in lumps if not any(hides(other.box, lump.box) for other in lumps)]
        depth = max((lump.box.zmax for lump in first), default=0)
        room = min((lump.box.zmin - depth for lump in lumps if lump not in first), default=2)
        if first and not offset and room > 1e-3:
            return depth + min(room / 2, 1)
        return self.ending_on(self.met(matter, first, 1), matter, first, offset)

    def met(self, made: Body, lumps: Sequence[Lump], sense: float) -> list[cq.Face]:
        """The part's faces on the far side of these lumps, or for a `sense` of -1 on their near side."""
        faces = [face for lump in lumps for face in lump.solid.Faces() if not made.names[face]]
        return [face for face in faces if face.normalAt().dot(self.start.zDir) * sense > 1e-3]

    def ending_on(self, met: Sequence[cq.Face], made: Body, lumps: Sequence[Lump], offset: float) -> float | Body:
        if not met:
            raise FeatureError("it goes up to the part, but starts inside it or meets no material")
        boxes = [face.moved(self.start.location.inverse).BoundingBox() for face in met]
        if max(box.zmax for box in boxes) - min(box.zmin for box in boxes) < SAME_POINT:
            return self.height_of(met[0]) + offset
        return self.at_face(met[0], offset) if offset else body_of_lumps(made, lumps, self.cap)
