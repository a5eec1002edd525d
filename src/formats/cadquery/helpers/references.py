"""Finding faces and edges by the features that made them."""

# mypy: disable-error-code="import-untyped"

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from typing import NamedTuple

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopExp import TopExp

from bodies import SAME_DIRECTION, SAME_POINT, Body, FeatureError


class Piece(NamedTuple):
    """A face, or the kernel's parts of one edge, and the faces that it touches."""

    shapes: list[cq.Shape]
    touches: set[tuple[str, str]]


def by_position(first: Piece, second: Piece) -> int:
    """Greatest x first, then y, then z."""
    a, b = (cq.Compound.makeCompound(piece.shapes).BoundingBox() for piece in (first, second))
    gaps = (getattr(b, side) - getattr(a, side) for side in ("xmax", "ymax", "zmax", "xmin", "ymin", "zmin"))
    return next((1 if gap > 0 else -1 for gap in gaps if abs(gap) > SAME_POINT), 0)


def makers(touches: set[tuple[str, str]]) -> set[str]:
    return {name.partition("/")[0] for _, name in touches}


def recalled(
    what: str, pieces: list[Piece], known: dict[str, Sequence[str]], twin: tuple[int, int] | None
) -> list[cq.Shape]:
    """The one piece that touches what the picked one did, and nothing that only the others did."""
    listed = {(touch, name) for touch, names in known.items() for name in names}
    own = {(touch, name) for touch, name in listed if not touch.startswith("not ")}
    strangers = {(touch.removeprefix("not "), name) for touch, name in listed - own}
    twins = [piece for piece in pieces if own <= piece.touches and not strangers & piece.touches]
    familiar = [piece for piece in pieces if own & piece.touches]
    if twin and len(twins) == twin[1]:
        found = [sorted(twins, key=cmp_to_key(by_position))[twin[0] - 1]]
    elif twin:
        found = twins if len(twins) > 1 else []
    elif len(pieces) == 1 and not strangers:
        # A flat face crosses a cylinder twice, and the second edge has the first one's ends exchanged.
        exchanged = {("start" if touch == "end" else "end", name) for touch, name in own}
        found = [] if not familiar and exchanged & pieces[0].touches else pieces
    else:
        only_familiar = [piece for piece in familiar if not strangers & piece.touches]
        is_merger = len(pieces) == 1 and makers(own) & makers(strangers) - makers((own | strangers) & pieces[0].touches)
        rest = [] if len(familiar) == 1 and not is_merger else familiar
        found = next((some for some in (twins, only_familiar) if len(some) == 1), rest)
    if len(found) != 1:
        raise FeatureError(f"{what} could be any of {len(found)}" if found else f"{what} is not in the solid")
    return found[0].shapes


@dataclass
class Face:
    """A face by its name. Should it be split, its neighbours tell which piece is meant."""

    name: str
    beside: Sequence[str] = ()
    not_beside: Sequence[str] = ()
    twin: tuple[int, int] | None = None  # Its place among, and the number of, pieces with the very same neighbours.

    def find(self, body: Body) -> cq.Face:
        pieces = []
        for face in body.called(self.name):
            across = (other for edge in face.Edges() for other in body.around[edge] if other != face)
            pieces.append(Piece([face], {("beside", name) for name in body.texts(across)}))
        known = {"beside": self.beside, "not beside": self.not_beside}
        return recalled(f"the face {self.name}", pieces, known, self.twin)[0].Faces()[0]

    def plane(self, body: Body) -> cq.Plane:
        """Facing outward. With no neighbours given, any piece will do, as long as they lie in one plane."""
        pieces = [] if self.beside or self.not_beside or self.twin else body.called(self.name)
        levels = []
        for face in pieces or [self.find(body)]:
            if face.geomType() != "PLANE":
                raise FeatureError(f"the face {self.name} is not flat")
            normal = face.normalAt()
            foot = normal * normal.dot(cq.Vector(BRepAdaptor_Surface(face.wrapped).Plane().Location()))
            levels.append((foot, normal))
        if any((a - b).Length > SAME_POINT for level in levels for a, b in zip(level, levels[0])):
            raise FeatureError(f"the face {self.name} could be any of {len(levels)}")
        foot, normal = levels[0]
        level = cq.Vector(0, 0, 1).cross(normal)
        return cq.Plane(foot, level if level.Length > SAME_DIRECTION else (1, 0, 0), normal)


def ends_of(edge: cq.Edge) -> tuple[cq.Vertex, cq.Vertex]:
    """In the order that keeps the face that it was taken from on the left, seen from outside."""
    return cq.Vertex(TopExp.FirstVertex_s(edge.wrapped, True)), cq.Vertex(TopExp.LastVertex_s(edge.wrapped, True))


@dataclass
class Edge:
    """Where two faces meet. Should they meet more than once, the faces at its ends tell which edge is meant."""

    left: str
    right: str
    starts: Sequence[str] = ()
    ends: Sequence[str] = ()
    not_starts: Sequence[str] = ()
    not_ends: Sequence[str] = ()
    twin: tuple[int, int] | None = None  # Its place among, and the number of, edges with the very same ends.

    def find(self, body: Body) -> list[cq.Edge]:
        """The kernel may hold one edge in several parts, cut at a cylinder's seam."""
        pairs = [(left, right) for left in body.called(self.left) for right in body.called(self.right) if left != right]
        pieces = [piece for left, right in pairs for piece in self.between(body, left, right)]
        known = {"start": self.starts, "end": self.ends, "not start": self.not_starts, "not end": self.not_ends}
        parts = recalled(f"the edge between {self.left} and {self.right}", pieces, known, self.twin)
        return [shape.Edges()[0] for shape in parts]

    @staticmethod
    def between(body: Body, left: cq.Face, right: cq.Face) -> list[Piece]:
        def others(vertex: cq.Shape) -> set[str]:
            return body.texts(face for face in body.around[vertex] if face not in (left, right))

        links = [(edge, *ends_of(edge)) for edge in left.Edges() if right in body.around[edge]]
        links.sort(key=lambda link: not others(link[1]))
        pieces = []
        while links:
            chain = [links.pop(0)]
            while not others(chain[-1][2]) and (onward := [link for link in links if link[1] == chain[-1][2]]):
                links.remove(onward[0])
                chain.append(onward[0])
            ends = {"start": others(chain[0][1]), "end": others(chain[-1][2])}
            pieces.append(Piece([link[0] for link in chain], {(end, name) for end in ends for name in ends[end]}))
        return pieces
