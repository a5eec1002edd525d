"""Sketch curves that follow the part's edges, or datum axes."""

import math
import warnings

import cadquery as cq

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, feature
from curves import Arc, Circle, Curve, Line
from references import Edge


def projected(parts: list[cq.Edge], plane: cq.Plane) -> Curve | None:
    """An edge as a sketch sees it, where that is a line, an arc or a circle."""

    def flat(point: cq.Vector) -> tuple[float, float]:
        return (point - plane.origin).dot(plane.xDir), (point - plane.origin).dot(plane.yDir)

    first = parts[0]
    ends = [end for edge in parts for end in (edge.startPoint(), edge.endPoint())]
    loose = [flat(end) for end in ends if sum((end - other).Length < SAME_POINT for other in ends) == 1]
    if first.geomType() == "LINE":
        return Line(*loose) if math.dist(*loose) > SAME_POINT else None
    if first.geomType() == "CIRCLE" and abs(first.normal().dot(plane.zDir)) < SAME_DIRECTION:
        across = plane.zDir.cross(first.normal()) * first.radius()
        tips = [cq.Vertex.makeVertex(*(first.arcCenter() + way).toTuple()) for way in (across, -across)]
        ends += [tip.Center() for tip in tips if min(edge.distance(tip) for edge in parts) < SAME_POINT]
        return Line(flat(min(ends, key=across.dot)), flat(max(ends, key=across.dot)))
    if first.geomType() != "CIRCLE" or first.normal().cross(plane.zDir).Length >= SAME_DIRECTION:
        return None
    if not loose:
        return Circle(flat(first.arcCenter()), first.radius())
    start, end, middle = (complex(*point) for point in (*loose, flat(first.positionAt(0.5))))
    is_clockwise = ((middle - start).conjugate() * (end - middle)).imag < 0
    return Arc(loose[is_clockwise], loose[not is_clockwise], flat(first.arcCenter()))


@feature
def follow_edge(part: Part, name: str, guide: str, edge: Edge) -> None:
    """Moves a guide onto an edge of the part. One that has lost its edge stays where it is, with a warning."""
    drawn = part.needs(name)
    old = drawn.guides[guide]
    try:
        new = projected(edge.find(part), drawn.plane)
    except FeatureError:
        new = None
    if new is None or type(new) is not type(old):
        warnings.warn(f"{name}: {guide} no longer follows the part, because its edge is gone or split", stacklevel=3)
        return
    if isinstance(new, Line):  # Constraints cite a line's start and end, so it keeps its direction.
        (start, end), (was_start, was_end) = new.points.values(), old.points.values()
        if ((end - start) / (was_end - was_start)).real < 0:
            new.points = {"start": end, "end": start}
    drawn.guides[guide] = new


@feature
def follow_axis(part: Part, name: str, guide: str, axis: str) -> None:
    """Moves a guide line onto a datum axis, each end by the shortest way."""
    drawn, line = part.needs(name), part.needs(axis)
    ends = (drawn.plane.toWorldCoords((end.real, end.imag)) for end in drawn.guides[guide].points.values())
    start, end = (drawn.plane.toLocalCoords(line.nearest(point)).toTuple()[:2] for point in ends)
    if math.dist(start, end) > SAME_POINT:
        drawn.guides[guide] = Line(start, end)
    else:
        warnings.warn(f"{name}: {guide} no longer follows {axis}, which is square to it", stacklevel=3)
