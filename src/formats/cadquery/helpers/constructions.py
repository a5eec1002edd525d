"""Planes and axes that are constructed from faces, edges and corners."""

import math
from dataclasses import dataclass
from typing import Any

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, Triple, feature
from references import Edge, Face
from sketches import supporting_plane


@dataclass
class DatumAxis:
    through: cq.Vector
    along: cq.Vector

    def nearest(self, point: cq.Vector) -> cq.Vector:
        return self.through + self.along * (point - self.through).dot(self.along)


def forward(direction: cq.Vector) -> cq.Vector:
    """An axis has no sense of its own, so its largest part is made positive."""
    return direction * math.copysign(1, max(direction.toTuple(), key=lambda part: abs(round(part, 9))))


def axis_of_face(face: cq.Face) -> DatumAxis:
    surface, kind = BRepAdaptor_Surface(face.wrapped), face.geomType()
    if kind not in ("CYLINDER", "CONE", "SPHERE", "TORUS"):
        raise FeatureError("its face is not round")
    position = getattr(surface, kind.capitalize())().Position()
    along = cq.Vector(0, 0, 1) if kind == "SPHERE" else cq.Vector(position.Direction())
    return DatumAxis(cq.Vector(position.Location()), forward(along))


@dataclass
class Tied:
    """A point and a direction as they were, and the edge, face, plane, axis or corner of two edges that they follow."""

    through: Triple = (0, 0, 0)
    along: Triple = (0, 0, 0)
    follows: Any = None

    def find(self, part: Part) -> DatumAxis:
        point, along = cq.Vector(self.through), cq.Vector(self.along)
        found = DatumAxis(point, along) if self.follows is None else self.nearest_to(point, part)
        return DatumAxis(found.through, found.along * (-1 if found.along.dot(along) < -SAME_DIRECTION else 1))

    def nearest_to(self, point: cq.Vector, part: Part) -> DatumAxis:
        pick = part.needs(self.follows) if isinstance(self.follows, str) else self.follows
        if isinstance(pick, tuple):
            first, second = ([end.Center() for edge in it.find(part) for end in edge.Vertices()] for it in pick)
            shared = [end for end in first if any((end - other).Length < SAME_POINT for other in second)]
            if not shared:
                raise FeatureError("the two edges of its corner no longer meet")
            return DatumAxis(min(shared, key=lambda end: (end - point).Length), cq.Vector())
        if isinstance(pick, Edge):
            edge = pick.find(part)[0]
            if edge.geomType() == "CIRCLE":
                return DatumAxis(edge.arcCenter(), forward(edge.normal()))
            return DatumAxis(edge.positionAt(0.5), forward(edge.tangentAt(0.5)))
        if isinstance(pick, Face) and pick.find(part).geomType() != "PLANE":
            pick = axis_of_face(pick.find(part))
        if isinstance(pick, DatumAxis):
            return DatumAxis(pick.nearest(point), pick.along)
        plane = supporting_plane(part, pick)
        return DatumAxis(point - plane.zDir * (point - plane.origin).dot(plane.zDir), forward(plane.zDir))


def point_of(part: Part, point: Any) -> cq.Vector:
    """`point` is three numbers, or a `Tied`."""
    return cq.Vector(point) if isinstance(point, tuple) else point.find(part).through


def direction_of(part: Part, direction: Any) -> cq.Vector:
    """`direction` is three numbers, or a `Tied`."""
    return (cq.Vector(direction) if isinstance(direction, tuple) else direction.find(part).along).normalized()


def square_to(axis: cq.Vector, vector: cq.Vector) -> cq.Vector:
    rest = vector - axis * axis.dot(vector)
    if rest.Length < SAME_DIRECTION:
        raise FeatureError("its direction runs along its axis")
    return rest.normalized()


def turned_about(axis: cq.Vector, degrees: float, vector: cq.Vector) -> cq.Vector:
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return vector * cosine + axis.cross(vector) * sine + axis * (axis.dot(vector) * (1 - cosine))


def hinged_plane(origin: cq.Vector, along: cq.Vector, normal: cq.Vector) -> cq.Plane:
    """One of its axes runs along the hinge: the upright one, if the hinge is steep."""
    is_steep = abs(along.z) > 0.9 + SAME_DIRECTION
    return cq.Plane(origin, (along * math.copysign(1, along.z)).cross(normal) if is_steep else along, normal)


def level_plane(origin: cq.Vector, normal: cq.Vector) -> cq.Plane:
    level = cq.Vector(0, 0, 1).cross(normal)
    return cq.Plane(origin, level if level.Length > SAME_DIRECTION else (1, 0, 0), normal)


@feature
def angled_plane(part: Part, name: str, on: Any, hinge: Tied, angle: float) -> None:
    line = hinge.find(part)
    along = line.along.normalized()
    normal = turned_about(along, angle, square_to(along, supporting_plane(part, on).zDir))
    part.made[name] = hinged_plane(line.through, along, normal)


@feature
def tangent_plane(part: Part, name: str, on: Face, toward: Tied, angle: float) -> None:
    face = on.find(part)
    axis, surface = axis_of_face(face), BRepAdaptor_Surface(face.wrapped)
    side = turned_about(axis.along, angle, toward.find(part).along.normalized())
    u = 0.4 * surface.FirstUParameter() + 0.6 * surface.LastUParameter()
    probe = cq.Vector(surface.Value(u, 0.4 * surface.FirstVParameter() + 0.6 * surface.LastVParameter()))
    arm, normal = probe - axis.through, face.normalAt(probe)
    if face.geomType() == "SPHERE":
        part.made[name] = level_plane(axis.through + side * arm.Length, side * math.copysign(1, arm.dot(normal)))
        return
    radial = square_to(axis.along, arm)
    degrees = math.degrees(math.atan2(side.dot(axis.along.cross(radial)), side.dot(radial)))
    point, normal = axis.through + turned_about(axis.along, degrees, arm), turned_about(axis.along, degrees, normal)
    meridian = square_to(normal, axis.along)
    part.made[name] = hinged_plane(point - meridian * point.dot(meridian), meridian, normal)


@feature
def plane_through(part: Part, name: str, *points: Tied) -> None:
    first, second, third = (point.find(part).through for point in points)
    normal = (second - first).cross(third - first)
    if normal.Length < SAME_POINT:
        raise FeatureError("its three points lie in one line")
    part.made[name] = level_plane(first, normal.normalized())


def crossing_of(first: cq.Plane, second: cq.Plane) -> DatumAxis | None:
    along = first.zDir.cross(second.zDir)
    if along.Length <= SAME_DIRECTION:
        return None
    lever = second.zDir * first.origin.dot(first.zDir) - first.zDir * second.origin.dot(second.zDir)
    return DatumAxis(lever.cross(along) / along.Length**2, forward(along.normalized()))


@feature
def midway_plane(part: Part, name: str, on: Any, other: Any) -> None:
    first, second = supporting_plane(part, on), supporting_plane(part, other)
    if crossing := crossing_of(first, second):
        normal = (first.zDir - second.zDir).normalized()
        part.made[name] = level_plane(normal * crossing.through.dot(normal), normal)
    else:
        half = first.zDir * ((second.origin - first.origin).dot(first.zDir) / 2)
        part.made[name] = cq.Plane(first.origin + half, first.xDir, first.zDir)


@feature
def datum_axis(part: Part, name: str, line: Tied) -> None:
    found = line.find(part)
    part.made[name] = DatumAxis(found.through, found.along.normalized())


@feature
def axis_of_planes(part: Part, name: str, on: Any, other: Any) -> None:
    crossing = crossing_of(supporting_plane(part, on), supporting_plane(part, other))
    if crossing is None:
        raise FeatureError("its two planes are parallel")
    part.made[name] = crossing
