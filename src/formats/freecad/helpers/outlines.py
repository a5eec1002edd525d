"""The curves of a sketch."""

from __future__ import annotations

import math
from typing import Any, Sequence, Tuple

import FreeCAD as App
import Part

Pair = Tuple[float, float]


def flat(point: Pair) -> Any:
    return App.Vector(*point, 0)


def line(start: Pair, end: Pair) -> Any:
    return Part.LineSegment(flat(start), flat(end))


def circle(centre: Pair, radius: float) -> Any:
    return Part.Circle(flat(centre), App.Vector(0, 0, 1), radius)


def arc(start: Pair, end: Pair, centre: Pair) -> Any:
    """Counter-clockwise."""
    first, last = (math.atan2(y - centre[1], x - centre[0]) for x, y in (start, end))
    return Part.ArcOfCircle(circle(centre, math.dist(start, centre)), first, first + (last - first) % math.tau)


def ellipse(centre: Pair, major: Pair, minor: float) -> Any:
    across = flat((-major[1], major[0])).normalize() * minor
    return Part.Ellipse(flat(centre) + flat(major), flat(centre) + across, flat(centre))


def conic(start: Pair, apex: Pair, end: Pair, weight: float) -> Any:
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots([flat(start), flat(apex), flat(end)], [3, 3], [0, 1], False, 2, [1, weight, 1])
    return curve


def spline(poles: Sequence[Pair]) -> Any:
    """Cubic Bézier spans, end to end, with knots as far apart as the spans' ends."""
    knots = [0.0]
    for start, end in zip(poles[::3], poles[3::3]):
        knots.append(knots[-1] + math.dist(start, end))
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots([flat(pole) for pole in poles], [4, *[3] * (len(knots) - 2), 4], knots, False, 3)
    for knot in range(2, len(knots)):
        curve.removeKnot(knot, 1, 1e-7)
    return curve
