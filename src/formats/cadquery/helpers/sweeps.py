"""Sweeps and lofts."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_RightCorner
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell, BRepOffsetAPI_ThruSections

from bodies import SAME_POINT, Author, Body, FeatureError, Part, feature, pierces, traced
from regions import Run, joined, points_of, regions_of, wire_of
from sketches import Sketch
from tools import Tool, boolean, cap_names, combine


def outline_of(drawn: Sketch) -> list[cq.Vector]:
    points = (point for region in regions_of(drawn) for point in points_of(region[0]))
    return [drawn.plane.toWorldCoords((point.real, point.imag)) for point in points]


def middle_of(drawn: Sketch) -> cq.Vector:
    """The centre of the box round the sketch's regions."""
    xs, ys = zip(*((point.real, point.imag) for region in regions_of(drawn) for point in points_of(region[0])))
    return drawn.plane.toWorldCoords(((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2))


def local_to(plane: cq.Plane, point: cq.Vector) -> complex:
    return complex((point - plane.origin).dot(plane.xDir), (point - plane.origin).dot(plane.yDir))


def path_of(drawn: Sketch, near: complex) -> Run:
    """The sketch's curves as one chain, from its end nearer to `near`."""
    closed, sides = joined(drawn)
    ends = [end for side in sides for end in side[:2]]
    loose = [end for end in ends if ends.count(end) == 1]
    run: Run = []
    if loose:
        here = loose[abs(loose[-1] - near) < abs(loose[0] - near) - SAME_POINT]
        while side := next((side for side in sides if here in side[:2]), None):
            sides.remove(side)
            run.append((side[2], side[3] if side[0] == here else side[3].Reversed()))
            here = side[1] if side[0] == here else side[0]
    runs = [run] if loose else [run for region in regions_of(drawn) for run in region]
    if len(runs) > 1 or (loose and (closed or sides)):
        raise FeatureError(f"the path in {drawn.name} branches or is in several pieces")
    return runs[0]


def check_bends(path: Run, outline: list[complex], near: complex) -> None:
    """A face that folds over itself inside a tight bend passes the kernel's checks."""
    foot, onward = min(pairwise(points_of(path)), key=lambda step: abs(step[0] - near))
    to_left = [((point - foot) / (onward - foot)).imag * abs(onward - foot) for point in outline]
    for name, curve in path:
        points = points_of([(name, curve)])
        for a, b, c in zip(points, points[1:], points[2:]):
            leftward = 2 * ((b - a).conjugate() * (c - b)).imag / abs((b - a) * (c - b) * (c - a))
            if max(min(to_left) * leftward, max(to_left) * leftward) > 1.01:
                raise FeatureError(f"{name} bends too tightly for the profile")


def tube_along(author: Author, run: Run, plane: cq.Plane, path: Run, path_plane: cq.Plane) -> Body:
    """Each side is named after a curve of the profile and one of the path."""
    edges: list[tuple[Any, str]] = []
    legs: list[tuple[Any, str]] = []
    maker = BRepOffsetAPI_MakePipeShell(wire_of(path, path_plane, legs))
    maker.SetMode(path_plane.zDir.toDir())
    maker.SetTransitionMode(BRepBuilderAPI_RightCorner)
    maker.SetTolerance(1e-6, 1e-6)
    maker.Add(wire_of(run, plane, edges))
    maker.Build()
    if not (maker.IsDone() and maker.MakeSolid()):
        raise FeatureError("the profile cannot follow the path")
    leg_of = {cq.Shape.cast(side): name for edge, name in reversed(legs) for side in maker.Generated(edge)}
    sides = [(side, name, leg_of.get(cq.Shape.cast(side))) for edge, name in edges for side in maker.Generated(edge)]
    named = [(side, author.name(f"{name}/{leg}", name, 1, name, leg)) for side, name, leg in sides if leg]
    body = traced(maker.Shape(), None, [], named + cap_names(author, maker.FirstShape(), maker.LastShape())).checked()
    if pierces(body, body.names):
        raise FeatureError("the sweep runs into itself")
    return body


def merged_bodies(bodies: list[Body], cut: bool) -> Body:
    return boolean(bodies[0], bodies[1:], cut) if bodies[1:] else bodies[0]


@feature
def sweep(part: Part, name: str, profile: str, path: str, cut: bool = False) -> None:
    drawn, guide = part.needs(profile), part.needs(path)
    near = local_to(guide.plane, middle_of(drawn))
    route = path_of(guide, near)
    check_bends(route, [local_to(guide.plane, point) for point in outline_of(drawn)], near)
    tubes = [
        [tube_along(part.author, run, drawn.plane, route, guide.plane) for run in region]
        for region in regions_of(drawn)
    ]
    combine(part, [Tool(merged_bodies([merged_bodies(nested, True) for nested in tubes], False), cut)])


def skin_over(author: Author, runs: Sequence[Run], planes: Sequence[cq.Plane]) -> Body:
    """Each side is named after the curves that it meets the two caps along."""
    maker = BRepOffsetAPI_ThruSections(True)
    for run, plane in zip(runs, planes):
        maker.AddWire(wire_of(run, plane, []))
    body = traced(maker.Shape(), None, [], cap_names(author, maker.FirstShape(), maker.LastShape()))
    met: dict[cq.Face, list[str]] = {face: [] for face, names in body.names.items() if not names}
    for end, cap in ((0, maker.FirstShape()), (-1, maker.LastShape())):
        edges: list[tuple[Any, str]] = []
        wire_of(runs[end], planes[end], edges)
        for edge in cq.Face(cap).Edges():
            middle = cq.Vertex.makeVertex(*edge.positionAt(0.5).toTuple())
            nearest = min((cq.Edge(drawn).distance(middle), name) for drawn, name in edges)[1]
            for side in met.keys() & body.around[edge]:
                met[side].append(nearest)
    for side, names in met.items():
        body.names[side] = [author.name(f"{names[0]}/{names[-1]}", names[0], 1, names[0], names[-1])]
    return body.checked()


@feature
def loft(part: Part, name: str, sections: Sequence[str], cut: bool = False) -> None:
    drawings = [part.needs(section) for section in sections]
    middles = [middle_of(drawn) for drawn in drawings]
    for before, drawn, after in zip(middles, drawings[1:], middles[2:]):
        if (before - drawn.plane.origin).dot(drawn.plane.zDir) * (after - drawn.plane.origin).dot(drawn.plane.zDir) > 0:
            raise FeatureError(f"it doubles back at {drawn.name}")
    found = [regions_of(drawn) for drawn in drawings]
    if {(len(regions), len(regions[0])) for regions in found} not in ({(1, 1)}, {(1, 2)}):
        raise FeatureError("each section must have one outline, and all or none of them one hole")
    planes = [drawn.plane for drawn in drawings]
    skins = [skin_over(part.author, runs, planes) for runs in zip(*(regions[0] for regions in found))]
    combine(part, [Tool(merged_bodies(skins, True), cut)])
