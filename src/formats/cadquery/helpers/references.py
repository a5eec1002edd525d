"""Finding faces and edges by the features that made them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, Triple
from likeness import confirmed
from recall import Piece, Recall
from surroundings import beside, corners_of, edges_between, ends_of, lying_on, names_on, shares, shifts_of


def the_one(what: str, found: Sequence[Piece], bearers: Sequence[Piece]) -> Piece:
    """A piece that only lies where the name did is never taken."""
    found = [] if len(found) == 1 and found[0] not in bearers else found
    if len(found) != 1:
        raise FeatureError(f"{what} could be any of {len(found)}" if found else f"{what} is not in the solid")
    return found[0]


@dataclass
class Face:
    """A face by its name. `pieces` are the faces that bore it when it was picked, the picked one first."""

    name: str
    pieces: Sequence[Piece] = ()
    anchors: Sequence[Triple] = ()  # The lower corner of the face as its feature made it then.

    def find(self, part: Part) -> cq.Face:
        part = part.holding(self.name)
        named = [face for face in part.body.called(self.name) if self.name in names_on(part, [face])]
        alike = dict.fromkeys([*named, *(lying_on(part, self.name) if self.anchors else ())])
        faces = {Piece(*corners_of(face), beside=beside(part, face)): face for face in alike}
        found = list(faces)
        if self.pieces:
            recall = Recall(self.pieces, found)
            found = recall.candidates()
            found = [] if len(found) == 1 and recall.is_doubtful(found[0]) else found
        if self.anchors and len(found) == 1:
            found = confirmed(found[0], self.pieces, list(faces), shifts_of(part, [self.name], self.anchors))
        return faces[the_one(f"the face {self.name}", found, list(faces)[: len(named)])]

    def offcuts(self, part: Part) -> list[cq.Face]:
        """The face, or the pieces that it has been cut into if it was the only one of its name."""
        named = [face for face in part.body.called(self.name) if self.name in names_on(part, [face])]
        try:
            return [self.find(part)]
        except FeatureError:
            if len(self.pieces) != 1 or len(named) < 2:
                raise
        return named

    def plane(self, part: Part) -> cq.Plane:
        """Facing outward. With no pieces given, any will do, as long as they lie in one plane."""
        pieces = [] if self.pieces else part.holding(self.name).body.called(self.name)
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


@dataclass
class Edge:
    """Where two faces meet. `pieces` are the edges between them when it was picked, the picked one first."""

    left: str
    right: str
    pieces: Sequence[Piece] = ()
    anchors: Sequence[Triple] = ()
    heading: Triple | None = None  # A plane crosses a cylinder twice, once each way.

    def find(self, part: Part, may_be_cut: bool = False) -> list[cq.Edge]:
        """The kernel may hold one edge in several parts, cut at a cylinder's seam."""
        part = part.holding(self.left)
        body, edges, bearers, names = part.body, {}, [], (self.left, self.right)
        lying = [lying_on(part, name) if self.anchors else {} for name in names]
        for left, right in product(*(dict.fromkeys([*body.called(name), *on]) for name, on in zip(names, lying))):
            for chain, *ends in edges_between(body, left, right) if left != right else ():
                bears = [name in names_on(part, [face], chain) for name, face in zip(names, (left, right))]
                sides = zip(bears, (left, right), lying)
                if all(borne or (face in on and shares(chain, [on[face]], 1)) for borne, face, on in sides):
                    piece = Piece(*corners_of(*chain), (), *(names_on(part, faces) for faces in ends))
                    edges[piece] = (chain, left, right)
                    bearers += [piece] if all(bears) else []
        found = list(edges)
        if self.pieces:
            recall = Recall(self.pieces, found)
            found = recall.candidates()
            found = [] if len(found) == 1 and not self.is_sure(recall, found[0], *edges[found[0]]) else found
        if self.anchors and len(found) == 1:
            found = confirmed(
                found[0], self.pieces, list(edges), shifts_of(part, [self.left, self.right], self.anchors)
            )
            found = [piece for piece in found if not self.crosses_the_other_way(*edges[piece])]
        if may_be_cut and self.pieces and len(found) > 1:
            pieces = [piece for piece in bearers if not self.crosses_the_other_way(*edges[piece])]
            is_bent = edges[found[0]][0][0].geomType() != "LINE"
            if offcuts := self.offcuts(found, pieces, is_bent):
                return [edge for piece in offcuts for edge in edges[piece][0]]
        return edges[the_one(f"the edge between {self.left} and {self.right}", found, bearers)][0]

    def offcuts(self, tied: Sequence[Piece], pieces: Sequence[Piece], is_bent: bool) -> list[Piece]:
        """None, unless the edge's rivals in the lookup are plainly pieces of it."""
        own, *rivals = self.pieces
        theirs = {touch for rival in rivals for touch in rival.touches} - own.touches
        pieces = [piece for piece in pieces if not piece.touches & theirs]
        outer = [piece for piece in pieces if piece in tied]
        ends = [{end for end, _ in piece.touches & own.touches} for piece in outer]
        has_both_ends = sorted(end for held in ends for end in held) == ["end", "start"]
        is_any_whole = {"start", "end"} in ends or not all(piece.touches for piece in outer)
        if len(outer) < 2 or is_any_whole or (rivals and not has_both_ends):
            return []
        spans = [(min(it.low[axis] for it in outer), max(it.high[axis] for it in outer)) for axis in range(3)]

        def is_between(piece: Piece) -> bool:
            ways = zip(spans, piece.low, piece.high)
            return all(least - SAME_POINT <= low and high <= most + SAME_POINT for (least, most), low, high in ways)

        return [piece for piece in pieces if (is_bent and not rivals) or is_between(piece)]

    def crosses_the_other_way(self, chain: list[cq.Edge], left: cq.Face, right: cq.Face) -> bool:
        if not self.heading or chain[0].geomType() != "LINE" or left.geomType() == right.geomType() == "PLANE":
            return False
        start, end = (corner.Center() for corner in ends_of(chain[0]))
        crossing = left.normalAt((start + end) / 2).cross(right.normalAt((start + end) / 2))
        return (crossing if crossing.Length > 0.02 else end - start).dot(cq.Vector(self.heading)) <= 0

    def is_sure(self, recall: Recall, piece: Piece, chain: list[cq.Edge], left: cq.Face, right: cq.Face) -> bool:
        if self.crosses_the_other_way(chain, left, right):
            return False
        is_straight = left.geomType() == right.geomType() == "PLANE" or chain[0].geomType() == "LINE"
        return (is_straight and recall.is_alone) or not recall.is_doubtful(piece)
