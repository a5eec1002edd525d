"""The space behind walls, where faces vanish or it comes apart. `kernel/occt/cavity.cpp` follows the same rules.

Each face is moved inward on its own and made a little larger. These patches divide space into cells, and the cavity is
the cells that keep clear of every wall.
"""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_BuilderSolid, BOPAlgo_MakerVolume
from OCP.BOPTools import BOPTools_AlgoTools3D
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.Geom import Geom_Circle, Geom_Line, Geom_OffsetSurface
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.GeomAdaptor import GeomAdaptor_Curve, GeomAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.IntTools import IntTools_Context
from OCP.TopAbs import TopAbs_INTERNAL, TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Builder

from bodies import Body, FeatureError, Name, renamed, unified
from details import APPROXIMATION, Skin, is_spline
from spines import is_sharp
from tools import shape_list

OVERRUN = 3  # In thicknesses, how far a patch runs on past a sharp edge.

SOUNDING = 0.01  # In thicknesses, how far inside a cell it is sounded.


@dataclass
class Span:
    """A face's range in one parameter, and whether a face that it runs smoothly into holds each end."""

    ends: list[float]
    is_held: list[bool] = field(default_factory=lambda: [False, False])

    def at(self, share: float) -> float:
        return self.ends[0] + (self.ends[1] - self.ends[0]) * share

    def widen(self, by: float, first: float = -math.inf, last: float = math.inf) -> None:
        low, high = (0 if is_held else by for is_held in self.is_held)
        self.ends = [max(self.ends[0] - low, first), min(self.ends[1] + high, last)]

    def widen_round(self, by: float, radius: float) -> None:
        self.widen(min(by / radius, 1, max(math.tau - self.ends[1] + self.ends[0], 0) / 3))


def point_and_normal(face: cq.Face, u: float, v: float) -> tuple[cq.Vector, cq.Vector]:
    point, normal = gp_Pnt(), gp_Vec()
    BRepGProp_Face(face.wrapped).Normal(u, v, point, normal)
    return cq.Vector(point), cq.Vector(normal).normalized()


def spot_in(face: cq.Face) -> tuple[cq.Vector, cq.Vector]:
    place = gp_Pnt2d()
    BOPTools_AlgoTools3D.PointInFace_s(face.wrapped, gp_Pnt(), place, IntTools_Context())
    return point_and_normal(face, place.X(), place.Y())


class Backing:
    """One face, and the surface `depth` behind it."""

    def __init__(self, face: cq.Face, depth: float) -> None:
        self.face, self.depth, self.surface = face, depth, BRepAdaptor_Surface(face.wrapped)
        self.u, self.v = Span([*face.uvBounds()[:2]]), Span([*face.uvBounds()[2:]])

    def both_at(self, across: float, along: float) -> tuple[cq.Vector, cq.Vector]:
        point, normal = point_and_normal(self.face, self.u.at(across), self.v.at(along))
        return point, point - normal * self.depth

    def vanishes(self) -> bool:
        """Whether it bulges so tightly that it turns inside out all over."""
        least, shares = APPROXIMATION if is_spline(self.face) else 0.001, (0.05, 0.5, 0.95)

        def keeps_its_way(across: float, along: float) -> bool:
            (old, new), steps = self.both_at(across, along), ((across + 0.001, along), (across, along + 0.001))
            nexts = (self.both_at(*step) for step in steps)
            return all((to - new).dot(was - old) > least * (was - old).Length ** 2 for was, to in nexts)

        return not any(keeps_its_way(across, along) for across in shares for along in shares)

    def hold_at(self, edge: cq.Edge) -> None:
        trace = BRepAdaptor_Curve2d(edge.wrapped, self.face.wrapped)
        whole = Span([trace.FirstParameter(), trace.LastParameter()])
        for way, span in ((1, self.u), (2, self.v)):
            for end in (0, 1):
                misses = (abs(trace.Value(whole.at(share)).Coord(way) - span.ends[end]) for share in (0, 0.5, 1))
                span.is_held[end] |= max(misses) < 0.001 * (span.at(1) - span.at(0))

    def patch(self, overrun: float) -> Any:
        surface, u, v, kind = self.surface, self.u, self.v, self.face.geomType()
        if kind == "PLANE":
            old, new = self.both_at(0.5, 0.5)
            sides = (end + sense * overrun for span in (u, v) for end, sense in zip(span.ends, (-1, 1)))
            return BRepBuilderAPI_MakeFace(surface.Plane().Translated((new - old).wrapped), *sides).Face()
        whole = GeomAdaptor_Surface(BRep_Tool.Surface_s(self.face.wrapped)).Surface()
        meridian = GeomAdaptor_Curve(whole.UIso(u.at(0.5)))
        if kind in ("CYLINDER", "CONE", "SPHERE", "TORUS"):
            return self.revolved(meridian, getattr(surface, kind.title())().Position().Axis(), overrun)
        if kind == "REVOLUTION" and meridian.GetType() in (GeomAbs_Line, GeomAbs_Circle):
            return self.revolved(meridian, surface.AxeOfRevolution(), overrun)
        u.widen(surface.UResolution(overrun), *whole.Bounds()[:2])
        v.widen(surface.VResolution(overrun), *whole.Bounds()[2:])
        depth = self.depth if self.face.wrapped.Orientation() == TopAbs_REVERSED else -self.depth
        return BRepBuilderAPI_MakeFace(Geom_OffsetSurface(whole, depth), *u.ends, *v.ends, 1e-6).Face()

    def revolved(self, meridian: Any, axis: Any, overrun: float) -> Any:
        """Its meridian is moved, and cut off where it would cross the axis."""
        u, v, (old, new), along = self.u, self.v, self.both_at(0.5, 0.5), cq.Vector(axis.Direction())
        origin, places, middle = cq.Vector(axis.Location()), [v.at(0), v.at(0.5), v.at(1)], u.at(0.5)
        outward = along.cross(old - origin).cross(along).normalized()
        if outward.cross(self.both_at(0.501, 0.5)[0] - old).dot(along) < 0:
            axis = axis.Reversed()
        if meridian.GetType() == GeomAbs_Line:
            moved = Geom_Line(meridian.Line().Translated((new - old).wrapped))
            v.widen(overrun)
        else:
            moved = Geom_Circle(meridian.Circle().Position(), meridian.Circle().Location().Distance(new.toPnt()))
            v.widen_round(overrun, moved.Radius())

        def radius_at(place: float) -> float:
            return float((cq.Vector(moved.Value(place)) - origin).dot(outward))

        widest = max(places, key=radius_at)
        for end in (0, 1):
            good = widest
            while radius_at(v.ends[end]) < -1e-13 and abs(v.ends[end] - good) > 1e-13:
                half = (good + v.ends[end]) / 2
                good, v.ends[end] = (half, v.ends[end]) if radius_at(half) > 0 else (good, half)
        u.widen_round(overrun, radius_at(widest))
        start = BRepBuilderAPI_MakeEdge(moved.Rotated(axis, u.at(0) - middle), *v.ends).Edge()
        return BRepPrimAPI_MakeRevol(start, axis, min(u.at(1) - u.at(0), math.tau), True).Shape()


def patches_of(whole: Skin, with_splines: bool) -> dict[cq.Face, Any]:
    body, thickness = whole.body, -whole.distance
    faces = (face for face in body.names if with_splines or not is_spline(face))
    backings = {face: Backing(face, 0 if face in whole.open_faces else thickness) for face in faces}
    backings = {face: it for face, it in backings.items() if not it.vanishes()}
    for face, backing in backings.items():
        for edge in face.Edges():
            if len({*body.around[edge]} & {*backings}) == 2 and not is_sharp(body, edge):
                backing.hold_at(edge)
    return {face: backing.patch(OVERRUN * thickness) for face, backing in backings.items()}


def without_inner_lines(face: cq.Face) -> Any:
    tidy = face.wrapped.EmptyCopied()
    for wire in face.Wires():
        if all(edge.wrapped.Orientation() != TopAbs_INTERNAL for edge in wire.Edges()):
            TopoDS_Builder().Add(tidy, wire.wrapped)
    return tidy


def cavity_of(whole: Skin, with_splines: bool, rename: Callable[[cq.Face, Name], Name]) -> Body:
    body, thickness, patches = whole.body, -whole.distance, patches_of(whole, with_splines)
    cells, walls = BOPAlgo_MakerVolume(), cq.Compound.makeCompound(whole.walls())
    cells.SetArguments(shape_list(cq.Shape.cast(patch) for patch in patches.values()))
    cells.SetAvoidInternalShapes(True)
    cells.SetFuzzyValue(1e-5)
    cells.Perform()

    def depth_of(point: cq.Vector, under: cq.Shape = walls) -> float:
        return float(under.distance(cq.Vertex.makeVertex(*point.toTuple()))) / thickness

    def is_hollow(cell: cq.Solid) -> bool:
        within = [point - normal * SOUNDING * thickness for point, normal in map(spot_in, cell.Faces())]
        points = (*within, *(corner.Center() for corner in cell.Vertices()))
        is_inside = all(any(solid.isInside(point) for solid in body.shape.Solids()) for point in within)
        return is_inside and whole.is_clear_of(points, 1 - SOUNDING / 2, not with_splines)

    hollow = (cell for cell in cq.Shape.cast(cells.Shape()).Solids() if is_hollow(cell))
    uses = Counter(face for cell in hollow for face in cell.Faces())
    kept = {face: without_inner_lines(face) for face, count in uses.items() if count == 1}

    def pieces_of(face: cq.Face) -> list[cq.Face]:
        own = cq.Shape.cast(patches[face]).Faces() if face in patches else []
        return [it for patch in own for it in (patch, *map(cq.Face, cells.Modified(patch.wrapped))) if it in kept]

    # Where a cell is missing, a face is deeper in the part than any wall explains.
    beyond: dict[cq.Face, list[cq.Face]] = {}
    for face in whole.walls():
        met = [it for edge in face.Edges() if whole.retreat(edge) < 0 for it in body.around[edge] if it != face]
        for piece in pieces_of(face):
            beyond.setdefault(piece, []).extend(met)
    for (point, _), met in zip(map(spot_in, beyond), beyond.values()):
        if depth_of(point) > 1.05 and all(depth_of(point, other) > OVERRUN for other in met):
            raise FeatureError("some of the part stays solid")
    joiner = BOPAlgo_BuilderSolid()
    joiner.SetShapes(shape_list(map(cq.Shape.cast, kept.values())))
    joiner.Perform()
    shape = cq.Compound.makeCompound(map(cq.Shape.cast, joiner.Areas())).wrapped
    return unified(renamed(shape, body, lambda face: [kept[it] for it in pieces_of(cq.Face(face))], rename).checked())
