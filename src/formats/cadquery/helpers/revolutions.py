"""Revolves and revolved cuts."""

import math

import cadquery as cq
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1

from bodies import SAME_POINT, Author, Body, FeatureError, Part, feature, positive
from curves import Curve, Line
from regions import faces_of, points_of, regions_of
from sketches import Sketch
from tools import Tool, combine, moved_profile


def turned(author: Author, drawn: Sketch, axis: Curve, back: float, degrees: float, reverse: bool = False) -> Body:
    """The sketch turned about one of its lines, from `back` degrees behind its plane."""
    start, end = axis.points.values()
    along = (end - start) / positive("axis", abs(end - start))
    for curve in drawn.curves.values():
        for key, point in curve.points.items():  # An end that is all but on the axis would leave a hair-thin bore.
            if key != "centre" and abs(aside := ((point - start) / along).imag) <= SAME_POINT:
                curve.points[key] -= along * aside * 1j
    offsets = [((point - start) / along).imag for region in regions_of(drawn) for point in points_of(region[0])]
    if min(offsets) < -SAME_POINT < SAME_POINT < max(offsets):
        raise FeatureError(f"the profile of {drawn.name} crosses the axis")
    frame = drawn.plane
    origin = frame.toWorldCoords((start.real, start.imag))
    direction = (frame.xDir * along.real + frame.yDir * along.imag) * (-1 if reverse else 1)
    turn = cq.Location((0, 0, 0), direction, -back).wrapped.Transformation()
    arm, across, normal = (
        cq.Vector(it.wrapped.Transformed(turn)) for it in (frame.origin - origin, frame.xDir, frame.zDir)
    )
    faces, edges = faces_of(drawn, cq.Plane(origin + arm, across, normal))
    maker = BRepPrimAPI_MakeRevol(faces, gp_Ax1(origin.toPnt(), direction.toDir()), math.radians(degrees), True)
    # After a whole turn, Generated leaves out the flat rings.
    sides = [(side, name) for edge, name in edges for side in (*maker.Generated(edge), maker.Revol().Shape(edge))]
    return moved_profile(author, maker, sides, exchange_caps=max(offsets) > -min(offsets))


@feature
def revolve(
    part: Part,
    name: str,
    profile: str,
    angle: float,
    angle2: float = 0,
    axis: str | None = None,
    cut: bool = False,
    reverse: bool = False,
) -> None:
    """`angle` turns right-handed about a guide line, or else the sketch's y axis; `angle2` turns the other way."""
    drawn, back = part.needs(profile), max(angle2, 0)
    total = positive("angle", max(angle, 0) + back)
    if total > 360.0001:
        raise FeatureError(f"it turns by {total} degrees in all")
    line = drawn.guides[axis] if axis else Line((0, 0), (0, 1))
    combine(part, [Tool(turned(part.author, drawn, line, back, 360 if total > 359.9999 else total, reverse), cut)])
