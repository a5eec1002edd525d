"""Where holes enter."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, Triple
from references import Edge, Face


class Mouth(NamedTuple):
    plane: cq.Plane  # Its origin is on the hole's axis, and it faces out of the hole.
    suffix: str = ""  # What ends the names of the hole's faces.
    bend: float = 0  # The radius of a round face there, negative inside a bore.


class AtPoint(NamedTuple):
    """At the foot of `centre` on a flat face."""

    on: Face
    centre: Triple

    def mouths(self, part: Part) -> list[Mouth]:
        top = self.on.plane(part)
        return [Mouth(cq.Plane(cq.Vector(self.centre).projectToPlane(top), top.xDir, top.zDir))]


class FromEdges(NamedTuple):
    """Each baseline is a straight edge, the side of it that the hole is on, and how far."""

    on: Face
    baselines: Sequence[tuple[Edge, Triple, float]]

    def mouths(self, part: Part) -> list[Mouth]:
        top = self.on.plane(part)
        ways, levels = [top.zDir], [top.zDir.dot(top.origin)]
        for edge, side, distance in self.baselines:
            line = edge.find(part)[0]
            inward = top.zDir.cross(line.tangentAt()).normalized()
            ways.append(inward * math.copysign(1, inward.dot(cq.Vector(side))))
            levels.append(ways[-1].dot(line.startPoint()) + distance)
        centre = np.linalg.solve([way.toTuple() for way in ways], levels)
        return [Mouth(cq.Plane(cq.Vector(*centre), top.xDir, top.zDir))]


class OnRoundFace(NamedTuple):
    """Square to a cylinder or a cone, `distance` from the end that `heading` points away from."""

    on: Face
    heading: Triple
    distance: float
    angle: float

    def mouths(self, part: Part) -> list[Mouth]:
        face = self.on.find(part)
        if face.geomType() not in ("CYLINDER", "CONE"):
            raise FeatureError(f"the face {self.on.name} is not round")
        surface = BRepAdaptor_Surface(face.wrapped)
        line = (surface.Cylinder() if face.geomType() == "CYLINDER" else surface.Cone()).Axis()
        origin, axis = cq.Vector(line.Location()), cq.Vector(line.Direction())
        axis *= math.copysign(1, axis.dot(cq.Vector(self.heading)))
        level = cq.Vector(0, 0, 1).cross(axis)
        about = cq.Plane(origin, level if level.Length > SAME_DIRECTION else (1, 0, 0), axis)
        box = face.moved(about.location.inverse).BoundingBox()
        if not -SAME_POINT <= self.distance <= box.zlen + SAME_POINT:
            raise FeatureError(f"its distance is {self.distance}, and its face {box.zlen} long")
        probe = face.Edges()[0].positionAt(0.5)
        normal, height = face.normalAt(probe), (probe - origin).dot(axis)
        arm = probe - origin - axis * height
        outward = normal.dot(arm.normalized())
        slope, sense = -normal.dot(axis) / outward, math.copysign(1, outward)
        radius = arm.Length + slope * (box.zmin + self.distance - height)
        radial = about.xDir * math.cos(math.radians(self.angle)) + about.yDir * math.sin(math.radians(self.angle))
        centre = origin + axis * (box.zmin + self.distance) + radial * radius
        return [Mouth(cq.Plane(centre, axis + radial * slope, (radial - axis * slope) * sense), bend=radius * sense)]


class AtSketch(NamedTuple):
    """A point is a circle or an arc, for its centre, or a line with ".start" or ".end"."""

    drawn: str
    points: Sequence[str]
    reverse: bool = False

    def mouths(self, part: Part) -> list[Mouth]:
        drawn = part.needs(self.drawn)
        curves, frame, found = {**drawn.guides, **drawn.curves}, drawn.plane, []
        for point in self.points:
            name, _, key = (point, "", "centre") if point in curves else point.rpartition(".")
            at = curves[name].points[key]
            plane = cq.Plane(
                frame.toWorldCoords((at.real, at.imag)), frame.xDir, frame.zDir * (-1 if self.reverse else 1)
            )
            found.append(Mouth(plane, f"@{point}"))
        return found
