"""Features that move a profile, and add the result to the part or cut it away."""

import math
from collections.abc import Sequence
from typing import Any

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.TopTools import TopTools_ListOfShape

from bodies import SAME_POINT, Body, FeatureError, Name, Part, feature, positive, traced, unified
from sketches import regions

THROUGH_ALL = math.inf


def shape_list(shapes: Sequence[cq.Shape]) -> Any:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed


def boolean(base: Body, tools: Sequence[Body], cut: bool) -> Body:
    operation = BRepAlgoAPI_Cut() if cut else BRepAlgoAPI_Fuse()
    operation.SetArguments(shape_list([base.shape]))
    operation.SetTools(shape_list([tool.shape for tool in tools]))
    operation.SetNonDestructive(True)
    operation.Build()
    if not operation.IsDone():
        raise FeatureError("the shapes could not be combined")
    made = traced(operation.Shape(), operation, [base, *tools])
    if cut and not made.names:
        raise FeatureError("the cut would remove the whole part")
    return unified(made)


def combine(part: Part, tools: Sequence[Body], cut: bool) -> None:
    """Applies the tools to the part, and keeps them for patterns."""
    part.made.setdefault(part.features[-1], []).extend((tool, cut) for tool in tools)
    if part.solid is None and not cut:
        part.solid = boolean(tools[0], tools[1:], cut) if tools[1:] else unified(tools[0])
        return
    before, part.solid = part.body.shape, boolean(part.body, tools, cut)
    start, held = before.Volume(), sum(tool.shape.Volume() for tool in tools)
    change = (part.solid.shape.Volume() - start) * (-1 if cut else 1)
    if abs(change - held / 2) > held / 2 + 0.01 * (start + held):  # Volumes are only this good along splines.
        raise FeatureError("the kernel combined the shapes wrongly")
    if cut and abs(change) <= 1e-7 * min(start, held) and not any(overlap(before, tool.shape) for tool in tools):
        raise FeatureError("the cut misses the solid")


def overlap(*shapes: cq.Shape) -> bool:
    """Whether the boxes round the shapes share any space."""
    boxes = [shape.BoundingBox() for shape in shapes]
    gaps = (getattr(a, f"{axis}max") - getattr(b, f"{axis}min") for a in boxes for b in boxes for axis in "xyz")
    return min(gaps) > SAME_POINT


def cap_names(part: Part, start: Any, end: Any) -> list[tuple[Any, Name]]:
    return [(start, part.name("start", "-1", 0, 0)), (end, part.name("end", "-2", 0, 1))]


def moved_profile(part: Part, maker: Any, edges: list[tuple[Any, str]]) -> Body:
    """Names the caps "start" and "end", and each side after its curve."""
    shape = maker.Shape()
    sides = [(side, part.name(name, name, 1, name)) for edge, name in edges for side in maker.Generated(edge)]
    return traced(shape, maker, [], sides + cap_names(part, maker.FirstShape(), maker.LastShape())).checked()


def depth_of(part: Part, depth: float, origin: cq.Vector, direction: cq.Vector, cut: bool) -> float:
    """Through all is as far as the part reaches now. A cut goes a little beyond, so that its cap grazes nothing."""
    if depth != THROUGH_ALL:
        return max(depth, 0)
    ahead = part.body.shape.moved(cq.Plane(origin, normal=direction).location.inverse).BoundingBox().zmax
    return 0 if ahead < SAME_POINT else ahead + (1 if cut else 0)


@feature
def extrude(
    part: Part, name: str, profile: str, depth: float, depth2: float = 0, cut: bool = False, reverse: bool = False
) -> None:
    """`depth` runs along the sketch's normal, or against it if `reverse`; `depth2` runs the other way."""
    drawn = part.needs(profile)
    frame = drawn.plane
    direction = frame.zDir * (-1 if reverse else 1)
    ahead = depth_of(part, depth, frame.origin, direction, cut)
    behind = depth_of(part, depth2, frame.origin, -direction, cut)
    faces, edges = regions(drawn, cq.Plane(frame.origin - direction * behind, frame.xDir, frame.zDir))
    maker = BRepPrimAPI_MakePrism(faces.wrapped, (direction * positive("depth", ahead + behind)).wrapped, True)
    combine(part, [moved_profile(part, maker, edges)], cut)
