"""A feature's own shape, and adding it to the part or cutting it away."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.TopTools import TopTools_ListOfShape

from bodies import SAME_POINT, Author, Body, FeatureError, Name, Part, traced, unified

THROUGH_ALL = math.inf


class Tool(NamedTuple):
    """A feature's own shape, before it meets the part."""

    body: Body
    cut: bool
    stretched: Callable[[float], Body] | None = None  # Makes a through-all again, at least this deep, for a pattern.


def shape_list(shapes: Iterable[cq.Shape]) -> Any:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed


def boolean(base: Body, tools: Sequence[Body], cut: bool) -> Body:
    if not tools:
        return unified(base)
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
    start, held = base.shape.Volume(), sum(tool.shape.Volume() for tool in tools)
    change = (made.shape.Volume() - start) * (-1 if cut else 1)
    if abs(change - held / 2) > held / 2 + 0.01 * (start + held):  # Volumes are only this good along splines.
        raise FeatureError("the kernel combined the shapes wrongly")
    return unified(made)


def boxes_overlap(*shapes: cq.Shape) -> bool:
    """Whether the boxes round the shapes share any space."""
    boxes = [shape.BoundingBox() for shape in shapes]
    gaps = (getattr(a, f"{axis}max") - getattr(b, f"{axis}min") for a in boxes for b in boxes for axis in "xyz")
    return all(gap > SAME_POINT for gap in gaps)


def combine(part: Part, tools: list[Tool]) -> None:
    """Applies the tools to the part in order, and keeps them for patterns."""
    for cut, alike in groupby(tools, lambda tool: tool.cut):
        bodies = [tool.body for tool in alike]
        base = part.body if cut or part.solid else bodies.pop(0)
        part.solid = boolean(base, bodies, cut)
        is_idle = all(names[0].seniority[0] != part.author.age for names in part.solid.names.values())
        if cut and is_idle and not any(boxes_overlap(base.shape, body.shape) for body in bodies):
            raise FeatureError("the cut misses the solid")
    part.made[part.author.feature] = tools


def cap_names(author: Author, start: Any, end: Any) -> list[tuple[Any, Name]]:
    return [(start, author.name("start", "-1", 0, 0)), (end, author.name("end", "-2", 0, 1))]


def moved_profile(author: Author, maker: Any, sides: list[tuple[Any, str]], exchange_caps: bool = False) -> Body:
    """Names the caps "start" and "end", and each side after its curve."""
    shape, caps = maker.Shape(), [maker.FirstShape(), maker.LastShape()][:: -1 if exchange_caps else 1]
    named = [(side, author.name(curve, curve, 1, curve)) for side, curve in sides]
    return traced(shape, None, [], named + cap_names(author, *caps)).checked()


def depth_of(part: Part, depth: float, origin: cq.Vector, direction: cq.Vector, cut: bool) -> float:
    """Through all is as far as the part reaches now. A cut goes a little beyond, so that its cap grazes nothing."""
    if depth != THROUGH_ALL:
        return max(depth, 0)
    ahead = part.body.shape.moved(cq.Plane(origin, normal=direction).location.inverse).BoundingBox().zmax
    return 0 if ahead < SAME_POINT else ahead + (1 if cut else 0)
