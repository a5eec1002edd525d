"""The regions that a sketch's curves close."""

import math
from collections.abc import Iterator
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.TopAbs import TopAbs_IN
from OCP.TopoDS import TopoDS_Wire

from bodies import SAME_POINT, FeatureError
from curves import flat_point
from sketches import Sketch

Run = list[tuple[str, Any]]  # Kernel curves end to end, each with the name of its sketch curve.


def joined(drawn: Sketch) -> tuple[list[Run], list[tuple[complex, complex, str, Any]]]:
    """The curves that close on themselves, and the others with their ends moved exactly onto their neighbours'."""
    closed, sides = [], []
    joints: list[complex] = []
    for name, curve in drawn.curves.items():
        points = curve.points
        if "start" not in points:
            closed.append([(name, curve.geometry())])
        elif len(points) > 2 or abs(points["end"] - points["start"]) >= SAME_POINT:
            for end in ("start", "end"):
                points[end] = next((joint for joint in joints if abs(joint - points[end]) <= SAME_POINT), points[end])
                joints.append(points[end])
            sides.append((points["start"], points["end"], name, curve.geometry()))
    return closed, sides


def closed_runs(drawn: Sketch) -> Iterator[Run]:
    """Walks from curve to curve until it comes back to a point of its own trail."""
    closed, sides = joined(drawn)
    yield from closed
    trail: list[complex] = []
    run: Run = []
    while sides or run:
        trail = trail if run else [sides[0][0]]
        here = trail[-1]
        side = next((side for side in sides if here in side[:2]), None)
        if side is None:
            raise FeatureError(f"the profile of {drawn.name} is open at ({here.real:g}, {here.imag:g})")
        sides.remove(side)
        start, end, name, curve = side
        run.append((name, curve if start == here else curve.Reversed()))
        trail.append(end if start == here else start)
        if (place := trail.index(trail[-1])) < len(run):
            yield run[place:]
            del run[place:], trail[place + 1 :]


def wire_of(run: Run, plane: cq.Plane, edges: list[tuple[Any, str]]) -> Any:
    """Assembled by hand, because the kernel's own tool may copy edges and the copies would have no history."""
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    placed = [curve.Transformed(plane.location.wrapped.Transformation()) for _, curve in run]
    points = [curve.Value(curve.FirstParameter()) for curve in placed] + [placed[-1].Value(placed[-1].LastParameter())]
    corners = [cq.Vertex.makeVertex(*point.Coord()).wrapped for point in points]
    if points[0].IsEqual(points[-1], 1e-6):
        corners[-1] = corners[0]
    for (name, _), curve, start, end in zip(run, placed, corners, corners[1:]):
        edge = BRepBuilderAPI_MakeEdge(curve, start, end, curve.FirstParameter(), curve.LastParameter()).Edge()
        builder.Add(wire, edge)
        edges.append((edge, name))
    wire.Closed(corners[0] is corners[-1])
    return wire


def point_along(curve: Any, share: float) -> Any:
    return curve.Value(curve.FirstParameter() * (1 - share) + curve.LastParameter() * share)


def points_of(run: Run) -> list[complex]:
    return [complex(*point_along(curve, step / 48).Coord()[:2]) for _, curve in run for step in range(48)]


def backwards(run: Run) -> Run:
    return [(name, curve.Reversed()) for name, curve in reversed(run)]


def regions_of(drawn: Sketch) -> list[list[Run]]:
    """Each region's outline and then its holes. A loop inside an odd number of others is a hole."""
    rings = []
    for run in closed_runs(drawn):
        points = points_of(run)
        area = math.fsum((a.conjugate() * b).imag for a, b in zip(points, points[1:] + points))
        probes = [flat_point(points[int(len(points) * share)]) for share in (0.13, 0.47, 0.81)]
        run = run if area > 0 else backwards(run)
        inside = BRepBuilderAPI_MakeFace(
            cq.Plane.named("XY").toPln(), wire_of(run, cq.Plane.named("XY"), []), False
        ).Face()
        rings.append((cq.Face(inside).Area(), run, inside, probes))
    if not rings:
        raise FeatureError(f"{drawn.name} has no closed profile")
    placed: list[tuple[Any, list[Run]]] = []
    for _, run, inside, probes in sorted(rings, key=lambda ring: -ring[0]):
        for larger, region in reversed(placed):
            if sum(BRepClass_FaceClassifier(larger, probe, 1e-7).State() == TopAbs_IN for probe in probes) > 1:
                break  # Loops may touch, so a few points vote.
        else:
            region = []
        placed.append((inside, [] if region else [run]))
        region += [backwards(run)] if region else []
    return [region for _, region in placed if region]


def faces_of(drawn: Sketch, plane: cq.Plane) -> tuple[Any, list[tuple[Any, str]]]:
    """The sketch's regions as faces in `plane`, and the name of each edge."""
    faces, edges = [], list[tuple[Any, str]]()
    for region in regions_of(drawn):
        maker = BRepBuilderAPI_MakeFace(plane.toPln())
        for run in region:
            maker.Add(wire_of(run, plane, edges))
        faces.append(cq.Face(maker.Face()))
    if not all(face.isValid() for face in faces):
        raise FeatureError(f"the profile of {drawn.name} crosses itself")
    return cq.Compound.makeCompound(faces).wrapped, edges
