"""Patterns and mirrors: copies of earlier features' own shapes."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from typing import Any

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Ax2, gp_Trsf

from bodies import SAME_POINT, Author, Body, FeatureError, Name, Part, feature, renamed
from constructions import direction_of, point_of
from sketches import supporting_plane
from tools import Tool, combine


def copy_name(author: Author, column: int, row: int, name: Name) -> Name:
    return author.name(f"{column},{row}/({name.text})", str(row), column, row, name.parent[0], name.seniority)


def copied(author: Author, column: int, row: int, move: cq.Location, source: Body) -> Body:
    maker = BRepBuilderAPI_Transform(source.shape.wrapped, move.wrapped.Transformation(), True)
    return renamed(
        maker.Shape(),
        source,
        lambda face: [maker.ModifiedShape(face)],
        lambda _, name: copy_name(author, column, row, name),
    )


def copy_features(
    part: Part,
    features: Sequence[str],
    ways: Sequence[tuple[float, float]],
    move_of: Callable[[Body, int, int], cq.Location],
) -> None:
    """`ways` are the count and the spacing of the columns, and of the rows."""
    for count, spacing in ways:
        if round(count) < 1 or abs(count - round(count)) > 1e-6 or (count > 1.5 and abs(spacing) < SAME_POINT):
            raise FeatureError(f"it cannot make {count} instances {spacing} apart")
    places = list(product(range(round(ways[0][0])), range(round(ways[1][0]))))[1:]
    whole, copies, part.moves = part.body.shape.BoundingBox(), [], {}
    for tool in [tool for name in features for tool in part.needs(name)]:
        moves = [move_of(tool.body, *place) for place in places]
        source, own = tool.body, tool.body.shape.BoundingBox()
        if tool.stretched and moves:  # Deep enough for every copy to go right through, whichever way it points.
            centres = (cq.Vector(own.center.toPnt().Transformed(move.wrapped.Transformation())) for move in moves)
            apart = max((centre - whole.center).Length for centre in centres)
            source = tool.stretched(apart + (own.DiagonalLength + whole.DiagonalLength) / 2 + 1)
        for (column, row), move in zip(places, moves):
            part.moves.setdefault((column, row), move)
            copy_of = partial(copied, part.author, column, row, move)
            copies.append(Tool(copy_of(source), tool.cut, tool.stretched and chained(tool.stretched, copy_of)))
    combine(part, copies)


def chained(first: Callable[[float], Body], then: Callable[[Body], Body]) -> Callable[[float], Body]:
    return lambda least: then(first(least))


@feature
def rectangular_pattern(
    part: Part,
    name: str,
    features: Sequence[str],
    columns: tuple[float, float, Any],
    rows: tuple[float, float, Any],
) -> None:
    """Each way is a count that includes the original, a spacing and a direction."""
    across, down = (direction_of(part, way[2]) * way[1] if way[0] > 1.5 else cq.Vector() for way in (columns, rows))
    copy_features(
        part, features, [columns[:2], rows[:2]], lambda _, column, row: cq.Location(across * column + down * row)
    )


@feature
def circular_pattern(
    part: Part,
    name: str,
    features: Sequence[str],
    centre: Any,
    axis: Any,
    copies: tuple[float, float],
    rings: tuple[float, float],
    keep_attitude: bool = False,
) -> None:
    """`copies` is a count and the angle between them; `rings` is a count and their spacing."""
    pivot, along = point_of(part, centre), direction_of(part, axis)

    def move_of(original: Body, column: int, row: int) -> cq.Location:
        arm = original.shape.Center() - pivot
        radial = arm - along * arm.dot(along)
        if row and radial.Length < SAME_POINT:
            raise FeatureError("the original is on the axis, so its rings have no outward direction")
        outward = radial.normalized() * (rings[1] * row) if row else cq.Vector()
        turn = cq.Location(pivot, along, copies[1] * column)
        if keep_attitude:
            return cq.Location(cq.Vector((arm + outward).wrapped.Transformed(turn.wrapped.Transformation())) - arm)
        return turn * cq.Location(outward - pivot)

    copy_features(part, features, [copies, rings], move_of)


@feature
def mirror_in(part: Part, name: str, plane: Any, features: Sequence[str] = ()) -> None:
    """With no features it mirrors the whole part. The image's faces are named as a pattern's first copy's are."""
    mirror, reflection = supporting_plane(part, plane), gp_Trsf()
    reflection.SetMirror(gp_Ax2(mirror.origin.toPnt(), mirror.zDir.toDir()))
    part.made[name] = [Tool(part.body, False)]
    copy_features(part, features or [name], [(2, 1), (1, 0)], lambda *_: cq.Location(reflection))
