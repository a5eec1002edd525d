"""The details that a shell's walls swallow. `rebuild/features/shell_details.rs` follows the same rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Defeaturing
from OCP.BRepLProp import BRepLProp_SLProps

from bodies import SAME_DIRECTION, SAME_POINT, Body, traced
from spines import heading_of, is_sharp

STRIP = 1.5  # A face is a strip along an edge if its area is at most this many times their rectangle's.

APPROXIMATION = 0.1  # The share of its size by which the kernel's spline at a corner of fillets may miss.


def is_spline(face: cq.Face) -> bool:
    return face.geomType() == "BSPLINE"


@dataclass
class Skin:
    """A body whose faces, but for the open ones, are to move outward by `distance`."""

    body: Body
    open_faces: list[cq.Face]
    distance: float

    def walls(self) -> list[cq.Face]:
        return [face for face in self.body.names if face not in self.open_faces]

    def smooth_rim(self) -> set[cq.Face]:
        """The walls that run smoothly into an open face."""
        rim = (edge for face in self.open_faces for edge in face.Edges() if not is_sharp(self.body, edge))
        return {face for edge in rim for face in self.body.around[edge] if face not in self.open_faces}

    def is_clear_of(self, points: Iterable[cq.Vector], share: float, excuses_splines: bool) -> bool:
        """Whether the points are that share of the distance from every wall."""
        corners = cq.Compound.makeCompound(cq.Vertex.makeVertex(*point.toTuple()) for point in points)
        walls = {*self.walls()} - self.smooth_rim()
        splines = {face for face in walls if excuses_splines and is_spline(face)}
        groups = ((faces, least) for faces, least in ((walls - splines, share), (splines, 1 - APPROXIMATION)) if faces)
        gaps = (
            cq.Compound.makeCompound(faces).distance(corners) - least * abs(self.distance) for faces, least in groups
        )
        return all(gap > -SAME_POINT for gap in gaps)

    def plainer(self) -> Iterator["Skin"]:
        """Without tight fillets, without any detail, and without those that then appear."""
        yield from self.without(self.tight_faces())
        for plain in self.without(self.details()):
            yield plain
            yield from plain.without(plain.details())

    def without(self, faces: set[cq.Face]) -> Iterator["Skin"]:
        if not 0 < len(faces) < len(self.walls()):
            return
        removal = BRepAlgoAPI_Defeaturing()
        removal.SetShape(self.body.shape.wrapped)
        for face in (face for face in self.walls() if face in faces):
            removal.AddFaceToRemove(face.wrapped)
        removal.Build()
        if removal.IsDone():
            body = traced(removal.Shape(), removal, [self.body])
            opened = [cq.Face(it) for face in self.open_faces for it in (face.wrapped, *removal.Modified(face.wrapped))]
            yield Skin(body, [face for face in body.names if face in opened], self.distance)

    def shrinkage(self, face: cq.Face) -> float:
        """The least share of its radius by which a face shrinks as it moves. At 1 it vanishes."""
        surface, (u, to_u, v, to_v), shares = BRepAdaptor_Surface(face.wrapped), face.uvBounds(), []
        for share in (1 / 6, 1 / 2, 5 / 6):
            local = BRepLProp_SLProps(surface, u + (to_u - u) * share, v + (to_v - v) * share, 2, 1e-7)
            outward = cq.Vector(local.Normal()).dot(face.normalAt(cq.Vector(local.Value())))
            shares.append(max(local.MaxCurvature(), local.MinCurvature(), key=abs) * outward * self.distance)
        return float(min(shares))

    def tight_faces(self) -> set[cq.Face]:
        return {face for face in self.walls() if self.shrinkage(face) > 1 - SAME_DIRECTION}

    def details(self) -> set[cq.Face]:
        body, walls = self.body, self.walls()
        thin = {face for face in walls if self.is_thin(face)}
        smooth = {it for face in thin for edge in face.Edges() if not is_sharp(body, edge) for it in body.around[edge]}
        roots = {face for face in walls if face in smooth and self.shrinkage(face) < -SAME_DIRECTION}
        found = self.tight_faces() | thin | roots | {face for face in walls if self.is_narrow(face)}
        small = (face for face in walls if face.Area() <= (2 * self.distance) ** 2)
        return found | {it for it in small if all({*body.around[edge]} <= found | {it} for edge in it.Edges())}

    def is_thin(self, face: cq.Face) -> bool:
        """Whether another wall stands behind all of it, too near for both to move."""
        corners, triangles = face.copy().tessellate(abs(self.distance) / 100, 0.5)
        solids = self.body.shape.Solids()

        def meets_a_wall(point: cq.Vector) -> bool:
            normal, step = face.normalAt(point), self.distance / 4
            for beyond in (point + normal * step * (count + 10 * SAME_POINT / abs(step)) for count in range(1, 9)):
                if any(solid.isInside(beyond) for solid in solids) != (step < 0):
                    vertex = cq.Vertex.makeVertex(*beyond.toTuple())
                    near = (it for it in self.open_faces if it.distance(vertex) < 1.1 * abs(step))
                    return not any((beyond - it.Center()).dot(it.normalAt()) > 0 for it in near)
            return False

        spread = triangles[:: max(len(triangles) // 6, 1)]
        return all(meets_a_wall((corners[a] + corners[b] + corners[c]) / 3) for a, b, c in spread)

    def retreat(self, edge: cq.Edge) -> float:
        """How far an edge moves into its face as the walls move. It is negative where the face grows."""
        if not is_sharp(self.body, edge):
            return 0
        faces, heading = heading_of(self.body, edge)
        left, right = (face.normalAt(edge.positionAt(0.5)) for face in faces)
        moves = not any(face in self.open_faces for face in faces)
        return float(self.distance * (left.dot(right) - moves) / left.cross(right).dot(heading))

    def is_narrow(self, face: cq.Face) -> bool:
        """Whether it is a strip whose two sides meet as the walls move."""
        retreats = {edge: self.retreat(edge) for edge in face.Edges() if len({*self.body.around[edge]}) == 2}
        for side, retreat in retreats.items():
            widest = face.Area() / STRIP / side.Length()
            if widest <= retreat + max(retreats.values()):
                middle = cq.Vertex.makeVertex(*side.positionAt(0.5).toTuple())
                others = [edge for edge in retreats if not {*edge.Vertices()} & {*side.Vertices()}]
                gaps = [(edge.distance(middle), retreats[edge]) for edge in others]
                if gaps and widest <= min(gaps)[0] < retreat + min(gaps)[1] + SAME_POINT:
                    return True
        return False
