"""Finding faces and edges by the features that made them."""

# mypy: disable-error-code="import-untyped"

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopExp import TopExp

from bodies import SAME_DIRECTION, SAME_POINT, Body, FeatureError, Name, Part, Triple
from recall import Piece, Recall


def corners_of(*shapes: cq.Shape) -> tuple[Triple, Triple]:
    box = cq.Compound.makeCompound(shapes).BoundingBox()
    return (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)


def made_within(part: Part, names: list[Name], shapes: Sequence[cq.Shape], ways: int) -> list[Name]:
    """Of merged faces' names, those whose faces, as their features made them, share a length or an area with the
    shapes. If none does, the face has been moved since, and all are kept."""
    if len(names) == 1:
        return names
    place = Piece(*corners_of(*shapes))

    def is_within(name: Name) -> bool:
        tools = part.made.get(name.parent[0], ())
        made = (face for tool in tools for face in tool.body.called(name.text))
        shares = (place.shared_with(Piece(*corners_of(face))) for face in made)
        return not tools or any(min(it) > -SAME_POINT and sorted(it)[-ways] > SAME_POINT for it in shares)

    return [name for name in names if is_within(name)] or names


def names_on(part: Part, faces: Iterable[cq.Face], along: Sequence[cq.Edge] = ()) -> list[str]:
    """A merged face passes all its names to each of its pieces. These are the ones that the faces have a right to."""
    names = [name for face in faces for name in made_within(part, part.body.names[face], [face], 2)]
    return [name.text for name in (made_within(part, names, along, 1) if along else names)]


def the_one(what: str, found: Sequence[Piece]) -> Piece:
    if len(found) != 1:
        raise FeatureError(f"{what} could be any of {len(found)}" if found else f"{what} is not in the solid")
    return found[0]


@dataclass
class Face:
    """A face by its name. `pieces` are the faces that bore it when it was picked, the picked one first."""

    name: str
    pieces: Sequence[Piece] = ()

    def find(self, part: Part) -> cq.Face:
        faces = {}
        for face in part.body.called(self.name):
            if self.name in names_on(part, [face]):
                across = (other for edge in face.Edges() for other in part.body.around[edge] if other != face)
                faces[Piece(*corners_of(face), beside=names_on(part, across))] = face
        found = list(faces)
        if self.pieces:
            recall = Recall(self.pieces, found)
            found = recall.candidates()
            found = [] if len(found) == 1 and recall.is_doubtful(found[0]) else found
        return faces[the_one(f"the face {self.name}", found)]

    def plane(self, part: Part) -> cq.Plane:
        """Facing outward. With no pieces given, any will do, as long as they lie in one plane."""
        pieces = [] if self.pieces else part.body.called(self.name)
        levels = []
        for face in pieces or [self.find(part)]:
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
    """Where two faces meet. `pieces` are the edges between them when it was picked, the picked one first."""

    left: str
    right: str
    pieces: Sequence[Piece] = ()
    heading: Triple | None = None  # A plane crosses a cylinder twice, once each way.

    def find(self, part: Part) -> list[cq.Edge]:
        """The kernel may hold one edge in several parts, cut at a cylinder's seam."""
        body, edges = part.body, {}
        for left in body.called(self.left):
            for right in body.called(self.right):
                for chain, *ends in self.between(body, left, right) if left != right else ():
                    if self.left in names_on(part, [left], chain) and self.right in names_on(part, [right], chain):
                        piece = Piece(*corners_of(*chain), (), *(names_on(part, faces) for faces in ends))
                        edges[piece] = (chain, left, right)
        found = list(edges)
        if self.pieces:
            recall = Recall(self.pieces, found)
            found = recall.candidates()
            found = [] if len(found) == 1 and not self.is_sure(recall, found[0], *edges[found[0]]) else found
        return edges[the_one(f"the edge between {self.left} and {self.right}", found)][0]

    def is_sure(self, recall: Recall, piece: Piece, chain: list[cq.Edge], left: cq.Face, right: cq.Face) -> bool:
        is_between_planes = left.geomType() == right.geomType() == "PLANE"
        is_straight = is_between_planes or chain[0].geomType() == "LINE"
        if self.heading and is_straight and not is_between_planes:
            start, end = (corner.Center() for corner in ends_of(chain[0]))
            crossing = left.normalAt((start + end) / 2).cross(right.normalAt((start + end) / 2))
            if (crossing if crossing.Length > 0.02 else end - start).dot(cq.Vector(self.heading)) <= 0:
                return False
        return (is_straight and recall.is_alone) or not recall.is_doubtful(piece)

    @staticmethod
    def between(body: Body, left: cq.Face, right: cq.Face) -> list[tuple[list[cq.Edge], list[cq.Face], list[cq.Face]]]:
        """Each edge's parts, and the other faces at its start and at its end."""

        def others(vertex: cq.Shape) -> list[cq.Face]:
            return [face for face in body.around[vertex] if face not in (left, right)]

        links = [(edge, *ends_of(edge)) for edge in left.Edges() if right in body.around[edge]]
        links.sort(key=lambda link: not others(link[1]))
        edges = []
        while links:
            chain = [links.pop(0)]
            while not others(chain[-1][2]) and (onward := [link for link in links if link[1] == chain[-1][2]]):
                links.remove(onward[0])
                chain.append(onward[0])
            edges.append(([link[0] for link in chain], others(chain[0][1]), others(chain[-1][2])))
        return edges
