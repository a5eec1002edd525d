"""The curves of a sketch. A point is given as (x, y) and kept as x + yj."""

import cmath
import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from OCP.GC import GC_MakeArcOfCircle, GC_MakeSegment
from OCP.Geom import Geom_BezierCurve, Geom_BSplineCurve, Geom_Circle, Geom_Ellipse
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from bodies import positive

Pair = tuple[float, float]


def flat_point(point: complex) -> Any:
    return gp_Pnt(point.real, point.imag, 0)


def kernel_array(kind: Any, items: Sequence[Any]) -> Any:
    array = kind(1, len(items))
    for place, item in enumerate(items, 1):
        array.SetValue(place, item)
    return array


class Curve:
    """Its points by name. An open curve has a "start" and an "end"."""

    radius = 0.0

    def __init__(self, **points: Pair) -> None:
        self.points = {name: complex(*point) for name, point in points.items()}

    def geometry(self) -> Any:
        """The kernel's curve, in the XY plane."""
        raise NotImplementedError


class Line(Curve):
    def __init__(self, start: Pair, end: Pair) -> None:
        super().__init__(start=start, end=end)

    def geometry(self) -> Any:
        return GC_MakeSegment(*map(flat_point, self.points.values())).Value()


class Arc(Curve):
    """Counter-clockwise from start to end."""

    def __init__(self, start: Pair, end: Pair, centre: Pair) -> None:
        super().__init__(start=start, end=end, centre=centre)
        self.radius = math.dist(start, centre)

    def geometry(self) -> Any:
        start, end, centre = self.points.values()
        turn = cmath.phase((end - centre) / (start - centre)) % math.tau
        middle = centre + (start - centre) * cmath.rect(1, turn / 2)
        return GC_MakeArcOfCircle(*map(flat_point, (start, middle, end))).Value()


class Circle(Curve):
    def __init__(self, centre: Pair, radius: float) -> None:
        super().__init__(centre=centre)
        self.radius = radius

    def geometry(self) -> Any:
        axes = gp_Ax2(flat_point(self.points["centre"]), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0))
        return Geom_Circle(axes, positive("radius", self.radius))


class Ellipse(Curve):
    """`major` reaches from the centre to one end of the longer axis."""

    def __init__(self, centre: Pair, major: Pair, minor: float) -> None:
        super().__init__(centre=centre)
        self.major, self.minor = complex(*major), minor

    def geometry(self) -> Any:
        small, large = sorted((abs(self.major), self.minor))
        along = self.major * (1 if abs(self.major) > self.minor - 1e-7 else 1j)
        axes = gp_Ax2(flat_point(self.points["centre"]), gp_Dir(0, 0, 1), gp_Dir(along.real, along.imag, 0))
        return Geom_Circle(axes, large) if large - small < 1e-7 else Geom_Ellipse(axes, large, small)


class Conic(Curve):
    """A rational quadratic Bezier curve. Its apex moves with its chord."""

    def __init__(self, start: Pair, apex: Pair, end: Pair, weight: float) -> None:
        super().__init__(start=start, end=end)
        self.apex = (complex(*apex) - complex(*start)) / (complex(*end) - complex(*start))
        self.weight = weight

    def geometry(self) -> Any:
        start, end = self.points.values()
        poles = [flat_point(pole) for pole in (start, start + (end - start) * self.apex, end)]
        weights = kernel_array(TColStd_Array1OfReal, [1, self.weight, 1])
        return Geom_BezierCurve(kernel_array(TColgp_Array1OfPnt, poles), weights)


class Spline(Curve):
    """Through its points: cubic, with chord-length knots, and natural or periodic ends."""

    def __init__(self, points: Sequence[Pair], closed: bool = False) -> None:
        ends = {} if closed else {0: "start", len(points) - 1: "end"}
        super().__init__(**{ends.get(place, str(place)): point for place, point in enumerate(points)})

    def geometry(self) -> Any:
        points = list(self.points.values())
        count = len(points)
        spans = [(first, (first + 1) % count) for first in range(count - ("start" in self.points))]
        lengths = [abs(points[last] - points[first]) for first, last in spans]
        matrix, wanted = np.zeros((count, count)), np.zeros(count, complex)
        for (first, last), length in zip(spans, lengths):
            matrix[np.ix_([first, last], [first, last])] += np.array([[2, 1], [1, 2]]) / length
            wanted[[first, last]] += 3 * (points[last] - points[first]) / length**2
        slopes = np.linalg.solve(matrix, wanted)
        poles = points[:1]
        for (first, last), length in zip(spans, lengths):
            poles += [points[first] + slopes[first] * length / 3, points[last] - slopes[last] * length / 3]
            poles.append(points[last])
        curve = Geom_BSplineCurve(
            kernel_array(TColgp_Array1OfPnt, [flat_point(pole) for pole in poles]),
            kernel_array(TColStd_Array1OfReal, [0, *accumulate(lengths)]),
            kernel_array(TColStd_Array1OfInteger, [4, *[3] * (len(spans) - 1), 4]),
            3,
        )
        for knot in range(2, len(spans) + 1):  # Fillets believe only the smoothness that the knots state.
            curve.RemoveKnot(knot, 1, 1e-7)
        return curve
