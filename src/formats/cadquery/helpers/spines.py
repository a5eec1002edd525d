"""Edges along which a blend has one section throughout. `rebuild/features/blend_spine.rs` follows the same rules."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopExp import TopExp

from bodies import SAME_DIRECTION, SAME_POINT, Body, FeatureError


class Sizes(NamedTuple):
    """A fillet's radius, or a chamfer's first leg with what gives the second. With neither, the legs are equal."""

    is_round: bool
    first: float
    second: float = 0
    angle: float = 0


class Support(NamedTuple):
    """A face as a section cuts it: a line or a circle through the edge. Points are taken from the edge."""

    normal: cq.Vector
    away: cq.Vector
    curvature: float

    def height_of(self, point: cq.Vector) -> tuple[float, cq.Vector]:
        if not self.curvature:
            return point.dot(self.normal), self.normal
        scaled = point * self.curvature + self.normal
        return (scaled.Length - 1) / self.curvature, scaled.normalized()

    def foot_of(self, point: cq.Vector) -> cq.Vector:
        height, normal = self.height_of(point)
        return point - normal * height

    def at_chord(self, length: float) -> cq.Vector:
        sine = length * self.curvature / 2
        return (self.away * math.sqrt(1 - sine * sine) - self.normal * sine) * length


class Brink(NamedTuple):
    """An edge that crosses the section. `sense` is -1 where the ball is inside the part."""

    at: cq.Vector
    sense: float

    def height_of(self, point: cq.Vector) -> tuple[float, cq.Vector]:
        return (point - self.at).Length * self.sense, (point - self.at).normalized() * self.sense


def is_sharp(body: Body, edge: cq.Edge) -> bool:
    if len(set(body.around[edge])) != 2:
        return False
    first, second = (face.normalAt(edge.positionAt(0.5)) for face in dict.fromkeys(body.around[edge]))
    return bool(first.dot(second) < math.cos(0.02))


def heading_of(body: Body, edge: cq.Edge) -> tuple[list[cq.Face], cq.Vector]:
    """The faces on its left and its right, and its direction at its middle."""
    faces = list(dict.fromkeys(body.around[edge]))
    own = next(it for it in faces[0].Edges() if it == edge)
    return faces if own.wrapped.Orientation() == TopAbs_FORWARD else faces[::-1], edge.tangentAt(0.5)


def section_curvature(face: cq.Face, point: cq.Vector, is_straight: bool) -> float:
    surface, kind = BRepAdaptor_Surface(face.wrapped), face.geomType()
    if kind == "PLANE" or (kind in ("CYLINDER", "CONE") and not is_straight):
        return 0
    if kind not in (("CYLINDER",) if is_straight else ("SPHERE", "TORUS")):
        raise FeatureError("its section changes along an edge")
    round_face = getattr(surface, kind.title())()
    arm, axis = point - cq.Vector(round_face.Location()), cq.Vector(round_face.Position().Direction())
    if kind == "TORUS":
        arm -= (arm - axis * arm.dot(axis)).normalized() * round_face.MajorRadius()
    return float(1 / arm.dot(face.normalAt(point)))


class Spine:
    """A line or an arc, with faces that run with it."""

    def __init__(self, body: Body, edge: cq.Edge) -> None:
        if not is_sharp(body, edge) or edge.geomType() not in ("LINE", "CIRCLE"):
            raise FeatureError("its section changes along an edge")
        self.faces, self.heading = heading_of(body, edge)
        self.middle, self.length = edge.positionAt(0.5), edge.Length()
        self.vertices = [cq.Vertex(end(edge.wrapped)) for end in (TopExp.FirstVertex_s, TopExp.LastVertex_s)]
        self.arm = self.middle - edge.arcCenter() if edge.geomType() == "CIRCLE" else None
        self.supports = []
        for face, sense in zip(self.faces, (1, -1)):
            normal, curvature = face.normalAt(self.middle), section_curvature(face, self.middle, self.arm is None)
            self.supports.append(Support(normal, normal.cross(self.heading) * sense, curvature))
            if (self.turned(normal, 0.1 * self.length) - face.normalAt(edge.positionAt(0.1))).Length > 1e-5:
                raise FeatureError("its section changes along an edge")
        self.is_convex = self.supports[0].normal.cross(self.supports[1].normal).dot(self.heading) > 0

    def turned(self, vector: cq.Vector, distance: float) -> cq.Vector:
        """A vector of the middle section, as the section at a distance from the start has it."""
        if self.arm is None:
            return vector
        axis, angle = self.arm.cross(self.heading).normalized(), (distance - self.length / 2) / self.arm.Length
        along = axis * axis.dot(vector)
        return along + (vector - along) * math.cos(angle) + axis.cross(vector) * math.sin(angle)

    def placed(self, point: cq.Vector, distance: float) -> cq.Vector:
        if self.arm is None:
            return self.middle + point + self.heading * (distance - self.length / 2)
        return self.middle - self.arm + self.turned(self.arm + point, distance)

    def trace_of(self, other: "Spine") -> cq.Vector | None:
        """Where another edge crosses the middle section, if it runs alongside this one."""

        def trace(share: float) -> cq.Vector:
            offset = other.placed(cq.Vector(), other.length * share) - self.middle
            ahead = offset.dot(self.heading)
            flat = offset - self.heading * ahead
            if self.arm is None:
                return flat
            return flat + self.arm.normalized() * (math.hypot(self.reach(flat), ahead) - self.reach(flat))

        return trace(0.7) if all((trace(share) - trace(0.7)).Length < SAME_POINT for share in (0, 0.3)) else None

    def exit(self, end: int) -> cq.Vector:
        """The direction in which it leaves through its start, which is end 0, or its end."""
        return self.turned(self.heading, end * self.length) * (2 * end - 1)

    def reach(self, point: cq.Vector) -> float:
        """How far a point of the section is from an arc's axis. It is negative beyond."""
        return math.inf if self.arm is None else float((self.arm + point).dot(self.arm.normalized()))


class CrossSection:
    """The area between a blend and the corner that it replaces. The first leg lies on the first support."""

    def __init__(self, sizes: Sizes, spine: Spine, is_flipped: bool) -> None:
        self.spine, self.supports, self.centre = spine, spine.supports[:: -1 if is_flipped else 1], None
        first, other = self.supports
        if sizes.is_round:
            self.centre = self.ball_centre(cq.Vector(), -sizes.first if spine.is_convex else sizes.first, self.supports)
            self.contacts = [support.foot_of(self.centre) for support in self.supports]
        else:
            second, slope = sizes.second or sizes.first, math.radians(sizes.angle)
            if slope:
                is_flat = not (first.curvature or other.curvature)
                second = is_flat * sizes.first * math.sin(slope) / math.sin(slope + first.away.getAngle(other.away))
            self.contacts = [first.at_chord(sizes.first), other.at_chord(second)]
        if any(contact.dot(it.away) < SAME_POINT for contact, it in zip(self.contacts, self.supports)):
            raise FeatureError("the blend cannot reach both of its faces")
        self.width = max(contact.Length for contact in self.contacts)

    def roll_on(self, side: int, brink: cq.Vector) -> None:
        """Where one support ends too soon, the ball rolls on that edge and the other support."""
        if self.centre is None:
            return
        other = self.supports[1 - side]
        height = other.height_of(self.centre)[0]
        self.centre = self.ball_centre(self.centre, height, [Brink(brink, math.copysign(1, height)), other])
        self.contacts[side], self.contacts[1 - side] = brink, other.foot_of(self.centre)

    def ball_centre(self, centre: cq.Vector, height: float, supports: Sequence[Support | Brink]) -> cq.Vector:
        """By Newton's method."""
        heading = self.spine.heading
        for _ in range(30):
            (first, left), (second, right) = (support.height_of(centre) for support in supports)
            if math.hypot(height - first, height - second) < SAME_DIRECTION * SAME_POINT:
                return centre
            step = right.cross(heading) * (height - first) + heading.cross(left) * (height - second)
            centre = centre + step / left.cross(right).dot(heading)
        raise FeatureError("the blend cannot reach both of its faces")

    def outline(self) -> list[list[cq.Vector]]:
        """Two points for each line and three for each arc, the blend's own first. It is cut off at an arc's axis."""
        on_supports, on_blend, centre, reach = self.contacts[:], self.contacts[:], self.centre, self.spine.reach
        for side, (contact, other) in enumerate((self.contacts, self.contacts[::-1])):
            if reach(contact) < -SAME_POINT:
                if self.supports[side].curvature or reach(other) < SAME_POINT:
                    raise FeatureError("the blend does not fit round a corner")
                on_supports[side] = contact * (reach(cq.Vector()) / (reach(cq.Vector()) - reach(contact)))
                on_blend[side] = contact + (other - contact) * (reach(contact) / (reach(contact) - reach(other)))
                if centre is not None:
                    outward = cq.Vector(self.spine.arm).normalized()
                    rise = ((contact - centre) - outward * (contact - centre).dot(outward)).normalized()
                    height = math.sqrt((contact - centre).Length ** 2 - reach(centre) ** 2)
                    on_blend[side] = centre - outward * reach(centre) + rise * height
        crown = []
        if centre is not None:
            crown = [centre + ((on_blend[0] + on_blend[1]) / 2 - centre).normalized() * (on_blend[0] - centre).Length]
        bulges = [[it.foot_of(end / 2)] if it.curvature else [] for it, end in zip(self.supports, on_supports)]
        sides = [
            [on_blend[0], *crown, on_blend[1]],
            [on_blend[1], on_supports[1]],
            [on_supports[1], *bulges[1], cq.Vector()],
            [cq.Vector(), *bulges[0], on_supports[0]],
            [on_supports[0], on_blend[0]],
        ]
        return [side for side in sides if (side[0] - side[-1]).Length > 0]
