"""Planes and sketches: where they stand, and the regions that their curves close."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.TopAbs import TopAbs_IN
from OCP.TopoDS import TopoDS, TopoDS_Wire

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, feature
from curves import Curve


@dataclass
class Sketch:
    name: str
    plane: cq.Plane
    curves: dict[str, Curve]
    guides: dict[str, Curve]  # These bound no region.


def support(part: Part, on: Any) -> cq.Plane:
    """`on` is a plane, the name of an earlier one, or a face."""
    if isinstance(on, str):
        on = part.needs(on)
    return on if isinstance(on, cq.Plane) else on.plane(part.body)


@feature
def datum_plane(part: Part, name: str, on: Any, distance: float = 0) -> None:
    base = support(part, on)
    part.made[name] = cq.Plane(base.origin + base.zDir * distance, base.xDir, base.zDir)


def laid_on(frame: cq.Plane, base: cq.Plane) -> cq.Plane:
    """The frame carried into the base by the least movement. It keeps its own side."""
    own, across = frame.zDir, frame.xDir
    normal = base.zDir * (-1 if base.zDir.dot(own) < -SAME_DIRECTION else 1)
    origin = frame.origin - normal * (frame.origin - base.origin).dot(normal)
    return cq.Plane(origin, across - (own + normal) * (across.dot(normal) / (1 + own.dot(normal))), normal)


@feature
def sketch(
    part: Part,
    name: str,
    on: Any,
    curves: dict[str, Curve],
    frame: cq.Plane | None = None,
    guides: dict[str, Curve] | None = None,
) -> None:
    """`frame` gives the origin and axes. It follows `on`, wherever that goes."""
    base = support(part, on)
    part.made[name] = Sketch(name, laid_on(frame or base, base), curves, guides or {})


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


def regions(drawn: Sketch, plane: cq.Plane) -> tuple[cq.Compound, list[tuple[Any, str]]]:
    """The sketch's faces in `plane`, and each edge's name. A loop inside an odd number of others is a hole."""
    edges: list[tuple[Any, str]] = []
    rings = []
    for run in closed_runs(drawn):
        points = [complex(*point_along(curve, step / 48).Coord()[:2]) for _, curve in run for step in range(48)]
        area = math.fsum((a.conjugate() * b).imag for a, b in zip(points, points[1:] + points))
        wire = wire_of(run if area > 0 else [(name, curve.Reversed()) for name, curve in run[::-1]], plane, edges)
        inside = cq.Face(BRepBuilderAPI_MakeFace(plane.toPln(), wire, False).Face())
        probes = [points[int(len(points) * share)] for share in (0.13, 0.47, 0.81)]
        rings.append((inside, wire, [plane.toWorldCoords((probe.real, probe.imag)).toPnt() for probe in probes]))
    if not rings:
        raise FeatureError(f"{drawn.name} has no closed profile")
    placed: list[tuple[cq.Face, Any]] = []
    for inside, wire, spots in sorted(rings, key=lambda ring: -ring[0].Area()):
        for larger, outer in reversed(placed):
            if sum(BRepClass_FaceClassifier(larger.wrapped, spot, 1e-7).State() == TopAbs_IN for spot in spots) > 1:
                break  # Loops may touch, so a few points vote.
        else:
            outer = None
        if outer:
            outer.Add(TopoDS.Wire(wire.Reversed()))
        placed.append((inside, None if outer else BRepBuilderAPI_MakeFace(plane.toPln(), wire, False)))
    profile = cq.Compound.makeCompound(cq.Face(maker.Face()) for _, maker in placed if maker)
    if not profile.isValid():
        raise FeatureError(f"the profile of {drawn.name} crosses itself")
    return profile, edges
