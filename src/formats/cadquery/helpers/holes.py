"""Holes, and the grooves of modelled threads."""

import math
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell

from bodies import SAME_POINT, Author, Body, FeatureError, Part, feature, positive
from curves import Curve, Line, Pair
from revolutions import turned
from seats import Mouth
from sketches import Sketch
from tools import THROUGH_ALL, Tool, boolean, combine, depth_of

THROUGH_NEXT = -math.inf


class ScrewThread(NamedTuple):
    major_diameter: float
    pitch: float
    depth: float = math.inf
    left_handed: bool = False


def cone_height(what: str, radius: float, degrees: float) -> float:
    if not 1 <= degrees <= 180:
        raise FeatureError(f"its {what} is {degrees}, and must be from 1 to 180")
    height = radius / math.tan(math.radians(degrees / 2))
    return height if height >= SAME_POINT else 0


def lead_above(mouth: Mouth, rim: float, flare: float) -> float:
    """How far above a round face's tangent plane a hole must start to be clear of the face."""
    lead = rim / 10 if mouth.bend > 0 else 0.0
    for _ in range(32 if mouth.bend < 0 else 0):
        if rim + flare * lead > -mouth.bend:
            raise FeatureError("it is too wide to start inside its bore")
        lead = -mouth.bend - math.sqrt(mouth.bend**2 - (rim + flare * lead) ** 2) + rim / 10
    return lead


def spun(author: Author, mouth: Mouth, corners: list[Pair], names: list[str]) -> Body:
    """The corners are each a distance from the hole's axis and a depth."""
    top = mouth.plane
    section = cq.Plane(top.origin, top.xDir, top.zDir.cross(top.xDir))
    sides = map(Line, corners, corners[1:] + corners)
    lines: dict[str, Curve] = {name + mouth.suffix: side for name, side in zip(names, sides)}
    return turned(author, Sketch(author.feature, section, lines, {}), Line((0, 0), (0, 1)), 0, 360)


def walls_under(part: Part, mouth: Mouth, radius: float) -> list[Pair]:
    """The depths between which a drill would be in material, for each wall that it would meet in turn."""
    top, down = mouth.plane.origin, -mouth.plane.zDir
    rod = cq.Solid.makeCylinder(radius, depth_of(part, THROUGH_ALL, top, down, True) + 1, top, down)
    upright = cq.Plane(top, normal=down).location.inverse
    boxes = (wall.moved(upright).BoundingBox() for wall in rod.intersect(part.body.shape).Solids())
    return sorted((box.zmin, box.zmax) for box in boxes)


def thread_groove(author: Author, mouth: Mouth, thread: ScrewThread, top: float, end: float) -> Body:
    """The basic 60 degree profile, between two depths."""
    pitch, outer, down = thread.pitch, thread.major_diameter / 2, -mouth.plane.zDir
    first = math.floor(top / pitch) - 1
    across = mouth.plane.xDir * math.cos(1.75) + down.cross(mouth.plane.xDir) * math.sin(1.75)  # Off the wall's seam.
    turn = cq.Wire.makeHelix(pitch, pitch, outer, lefthand=thread.left_handed)
    turns = [turn.translate(cq.Vector(0, 0, pitch * serial)) for serial in range(first, math.ceil(end / pitch) + 1)]
    inner, root = outer - 0.7 * pitch, pitch / 16
    foot = root + 0.7 * pitch * math.tan(math.radians(30))
    corners = [(x, 0, first * pitch + z) for x, z in ((inner, -foot), (outer, -root), (outer, root), (inner, foot))]
    maker = BRepOffsetAPI_MakePipeShell(cq.Wire.assembleEdges(edge for it in turns for edge in it.Edges()).wrapped)
    maker.SetMode(cq.Vector(0, 0, 1).toDir())
    maker.Add(cq.Wire.makePolygon(corners, close=True).wrapped)
    maker.Build()
    maker.MakeSolid()
    shape = cq.Shape.cast(maker.Shape()).moved(cq.Plane(mouth.plane.origin, across, down).location)
    shape = shape.intersect(cq.Solid.makeCylinder(2 * outer, end - top, mouth.plane.origin + down * top, down))
    role = f"Thread{mouth.suffix}"
    return Body(shape, {face: [author.name(role, role, 1, role)] for face in shape.Faces()})


@feature
def drill(
    part: Part,
    name: str,
    seat: Any,
    radius: float,
    depth: float,
    tip_angle: float = 180,
    counterbore: Pair | None = None,
    countersink: Pair | None = None,
    thread: ScrewThread | None = None,
) -> None:
    """A counterbore is a radius and a depth, and a countersink a radius and an angle."""
    mouths, author = seat.mouths(part), part.author
    head = [(positive("radius", radius), 0.0)]
    if sizes := counterbore or countersink:
        ledge = positive("head's overhang", sizes[0] - radius)
        sunk = positive("head's depth", sizes[1] if counterbore else cone_height("head angle", ledge, sizes[1]))
        head = [(sizes[0], 0), *([(sizes[0], sunk)] if counterbore else []), (radius, sunk)]
    if depth == THROUGH_ALL:
        top = mouths[0].plane
        reach, tip = max(depth_of(part, depth, top.origin, -top.zDir, True), head[-1][1] + 1), 0.0
    elif depth == THROUGH_NEXT:
        (_, way_out), (next_wall, _), *_ = *walls_under(part, mouths[0], radius), (math.inf, math.inf)
        reach, tip = way_out + min(1, positive("room beyond its wall", next_wall - way_out) / 2), 0.0
    else:
        positive("depth below the head", depth - head[-1][1])
        reach, tip = depth, cone_height("tip angle", radius, tip_angle)
    flare = math.tan(math.radians(countersink[1] / 2)) if countersink else 0
    lead = lead_above(mouths[0], head[0][0], flare)
    head[0], grooves = (head[0][0] + flare * lead, -lead), []
    if thread:
        count = 1 if depth == THROUGH_NEXT else None
        walls = (wall[1] for it in mouths for wall in walls_under(part, it, thread.major_diameter / 2)[:count])
        end = max(walls) + thread.pitch / 4 if math.isinf(depth) else reach - thread.pitch / 4
        grooves = [thread_groove(author, mouth, thread, -lead, min(end, thread.depth)) for mouth in mouths]

    def bore(least: float) -> Body:
        corners: list[Pair] = [(0, -lead), *head, (radius, max(reach, least)), (0, max(reach, least) + tip)]
        names = ["Top", *["Head", "Ledge"][: len(head) - 1], "Side", "Bottom", "Axis"]
        first, *others = [spun(author, mouth, corners, names) for mouth in mouths] + grooves
        return boolean(first, others, False) if others else first

    combine(part, [Tool(bore(0), True, bore if depth == THROUGH_ALL else None)])
