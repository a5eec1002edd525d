"""Several bodies: choosing the one in work, and combining, splitting and moving them."""

from collections.abc import Sequence
from typing import Any

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform

from bodies import SAME_POINT, Body, FeatureError, Name, Part, Triple, feature, renamed, traced, unified
from constructions import direction_of, point_of
from sketches import supporting_plane
from tools import boolean, shape_list


def work_in(part: Part, body: str) -> None:
    """Later features change that body. It starts empty."""
    if part.solid:
        part.resting[part.in_work] = part.solid
    part.in_work, part.solid = body, part.resting.pop(body, None)


def resting_body(part: Part, body: str) -> Body:
    if body not in part.resting:
        raise FeatureError(f"it needs the body {body}, which has not been built")
    return part.resting[body]


def common(first: Body, second: Body) -> Body:
    operation = BRepAlgoAPI_Common()
    operation.SetArguments(shape_list([first.shape]))
    operation.SetTools(shape_list([second.shape]))
    operation.SetNonDestructive(True)
    operation.Build()
    if not (operation.IsDone() and cq.Shape.cast(operation.Shape()).Solids()):
        raise FeatureError("it has nothing in common with the body")
    return unified(traced(operation.Shape(), operation, [first, second]))


@feature
def combine_bodies(part: Part, name: str, how: str, others: Sequence[str]) -> None:
    """`how` is "join", "cut" or "intersect". The others are used up."""
    for other in others:
        tool = resting_body(part, other)
        part.solid = common(part.body, tool) if how == "intersect" else boolean(part.body, [tool], how == "cut")
        del part.resting[other]


def carried(part: Part, body: Body, move: cq.Location, is_new: bool) -> Body:
    """A copy elsewhere. The faces of a new body are named after the feature, and then after their originals."""

    def name_of(_: cq.Face, name: Name) -> Name:
        return part.author.name(f"({name.text})", name.parent[1], 1, name.seniority) if is_new else name

    maker = BRepBuilderAPI_Transform(body.shape.wrapped, move.wrapped.Transformation(), True)
    return renamed(maker.Shape(), body, lambda face: [maker.ModifiedShape(face)], name_of)


@feature
def split_body(part: Part, name: str, on: Any, distance: float, reverse: bool = False, trim: bool = False) -> None:
    """The body keeps what lies behind the plane. What lies ahead is a new body, unless `trim`."""
    plane, whole = supporting_plane(part, on), part.body
    origin, normal = plane.origin + plane.zDir * distance, plane.zDir * (-1 if reverse else 1)

    def behind(body: Body, ahead: cq.Vector, parting: Name) -> Body:
        frame = cq.Plane(origin, normal=ahead)
        box = body.shape.moved(frame.location.inverse).BoundingBox()
        if box.zmin > -SAME_POINT or box.zmax < SAME_POINT:
            raise FeatureError("its plane misses the body")
        block = cq.Solid.makeBox(box.xlen + 2, box.ylen + 2, box.zmax + 1, (box.xmin - 1, box.ymin - 1, 0))
        block = block.moved(frame.location)
        return boolean(body, [Body(block, {face: [parting] for face in block.Faces()})], True)

    part.solid = behind(whole, normal, part.author.name("end", "-2", 0, 1))
    if not trim:
        twin = carried(part, whole, cq.Location(), True)
        part.resting[name] = behind(twin, -normal, part.author.name("start", "-1", 0, 0))


@feature
def move_body(part: Part, name: str, shift: Triple, angle: float, axis: Any, pivot: Any, copy_of: str = "") -> None:
    """It turns about the axis through `pivot`, and then shifts."""
    centre = point_of(part, pivot)
    move = cq.Location(centre + cq.Vector(shift), direction_of(part, axis), angle) * cq.Location(-centre)
    part.solid = carried(part, resting_body(part, copy_of) if copy_of else part.body, move, bool(copy_of))


def gathered(part: Part, looks: dict[str, tuple[str, Triple | None]]) -> cq.Assembly:
    """Each body with its name and colour. The part is left with all of them in work."""
    work_in(part, "")
    whole = cq.Assembly(name="Inkform part")
    for body, (label, colour) in looks.items():
        whole.add(resting_body(part, body).shape, name=label, color=cq.Color(*colour) if colour else None)
    part.solid = part.body
    return whole
