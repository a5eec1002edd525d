"""Extrusions that stop on something, taper or are thin; thin revolutions; and ribs."""

import math
from dataclasses import dataclass, replace
from typing import Any

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism

from bodies import Author, Body, FeatureError, Part, feature, positive, renamed
from curves import Line, Pair
from limits import Course, UpTo, UpToLast, UpToNext, body_of_lumps, divided
from regions import faces_of, wire_of
from revolutions import turned
from sketches import Sketch
from tools import Tool, boolean, combine, depth_of, moved_profile
from walls import leg_runs, legs_backwards, rib_outline, walls_of


def prism_between(author: Author, drawn: Sketch, start: float, end: float) -> Body:
    """From one height over the sketch's plane to another."""
    frame = drawn.plane
    faces, edges = faces_of(drawn, cq.Plane(frame.origin + frame.zDir * start, frame.xDir, frame.zDir))
    maker = BRepPrimAPI_MakePrism(faces, (frame.zDir * (end - start)).wrapped, True)
    sides = [(side, curve.rstrip(" ")) for edge, curve in edges for side in maker.Generated(edge)]
    return moved_profile(author, maker, sides)


def one_body(bodies: list[Body]) -> Body:
    return boolean(bodies[0], bodies[1:], False) if len(bodies) > 1 else bodies[0]


@dataclass
class Half:
    """What lies on one side of the sketch's plane: along its normal for a `sense` of 1."""

    author: Author
    outlines: list[Sketch]
    sense: int
    is_first: bool
    taper: float

    def shape(self, depth: float) -> Body:
        heights = (0, self.sense * positive("depth", depth))[:: 1 if self.is_first else -1]
        prisms = [prism_between(self.author, outline, *heights) for outline in self.outlines]
        if self.taper:
            prisms = [self.tapered(prism, solid) for prism in prisms for solid in prism.shape.Solids()]
        return one_body(prisms)

    def tapered(self, prism: Body, solid: cq.Solid) -> Body:
        straight, frame = Body(solid, {face: prism.names[face] for face in solid.Faces()}), self.outlines[0].plane
        maker, pull = BRepOffsetAPI_DraftAngle(solid.wrapped), (frame.zDir * self.sense).toDir()
        for face, names in straight.names.items():
            if names[0].parent[1] not in ("-1", "-2"):
                maker.Add(face.wrapped, pull, math.radians(self.taper), frame.toPln())
        return renamed(maker.Shape(), straight, lambda face: [maker.ModifiedShape(face)], lambda _, it: it).checked()

    def up_to(self, part: Part, extent: Any, cut: bool) -> Body | None:
        frame = self.outlines[0].plane
        start = cq.Plane(frame.origin, frame.xDir, frame.zDir * self.sense)
        if not isinstance(extent, UpTo | UpToNext | UpToLast):
            depth = depth_of(part, extent, start.origin, start.zDir, cut)
            return self.shape(depth) if depth else None
        cap = self.author.name("end", "-2", 0, 1) if self.is_first else self.author.name("start", "-1", 0, 0)
        course = Course(part, start, cut, cap, replace(self, taper=0).shape)
        limit = course.limit(extent)
        if self.taper and (isinstance(limit, Body) or not isinstance(extent, UpTo)):
            depth = (course.reach(limit.shape) if isinstance(limit, Body) else limit) + max(-extent.offset, 0)
            try:
                limit = replace(course, make=self.shape, longest=1.25 * depth + 1).limit(extent)
            except FeatureError:
                limit = replace(course, make=self.shape, longest=1.01 * depth).limit(extent)
        return limit if isinstance(limit, Body) else self.shape(limit)


@feature
def shaped_extrude(
    part: Part,
    name: str,
    profile: str,
    reach: Any,
    reach2: Any = 0,
    taper: float = 0,
    taper2: float = 0,
    wall: Pair | None = None,
    cut: bool = False,
    reverse: bool = False,
) -> None:
    """A reach is a depth or what it goes up to. A positive taper narrows it. A wall lies left and right of the curves."""
    drawn, sense = part.needs(profile), -1 if reverse else 1
    outlines = walls_of(drawn, *wall) if wall else [drawn]
    first = Half(part.author, outlines, sense, True, taper).up_to(part, reach, cut)
    second = Half(part.author, outlines, -sense, False, taper2).up_to(part, reach2, cut)
    if not (halves := [half for half in (first, second) if half]):
        raise FeatureError("it has no depth")
    combine(part, [Tool(one_body(halves), cut)])


@feature
def thin_revolve(
    part: Part,
    name: str,
    profile: str,
    angle: float,
    angle2: float = 0,
    wall: Pair = (1, 1),
    axis: str | None = None,
    cut: bool = False,
    reverse: bool = False,
) -> None:
    """As a revolve, of a wall that lies so far to the left and to the right of the curves."""
    drawn, back = part.needs(profile), max(angle2, 0)
    line, total = drawn.guides[axis] if axis else Line((0, 0), (0, 1)), positive("angle", max(angle, 0) + back)
    bodies = [turned(part.author, it, line, back, min(total, 360), reverse) for it in walls_of(drawn, *wall)]
    combine(part, [Tool(one_body(bodies), cut)])


@feature
def rib(part: Part, name: str, profile: str, thickness: float, span: Pair = (-0.5, 0.5), reverse: bool = False) -> None:
    """It fills the pockets between the curves and the part. `span` places its thickness about the sketch's plane."""
    drawn, heights = part.needs(profile), [share * positive("thickness", thickness) for share in span]
    (legs,) = leg_runs(drawn)
    frame, along = drawn.plane, [leg.curve().geometry() for leg in legs]
    edges = [cq.Wire(wire_of([(name, geometry)], frame, [])).Edges()[0] for geometry in along]
    box = cq.Compound.makeCompound([part.body.shape, *edges]).BoundingBox()
    middle, near = frame.toLocalCoords(box.center), box.DiagonalLength / 2 + 1
    lift = frame.zDir * (sum(heights) / 2)
    probes = [edge.positionAt((step + 0.5) / 16) + lift for edge in edges for step in range(16)]
    for run in (legs, legs_backwards(legs))[:: -1 if reverse else 1]:
        outline = replace(drawn, curves=rib_outline(run, complex(middle.x, middle.y), 2 * near))
        made, lumps = divided(BRepAlgoAPI_Cut(), prism_between(part.author, outline, *heights), part.body.shape, frame)
        pockets = [
            lump
            for lump in lumps
            if max(lump.box.xmax - middle.x, middle.x - lump.box.xmin) < near
            and max(lump.box.ymax - middle.y, middle.y - lump.box.ymin) < near
            and any(lump.solid.isInside(probe, 1e-4) for probe in probes)
        ]
        if pockets:
            foot = part.author.name("Foot", "Foot", 1, "Foot")
            return combine(part, [Tool(body_of_lumps(made, pockets, foot), False)])
    raise FeatureError("the part does not close it in, on either side of its curves")
