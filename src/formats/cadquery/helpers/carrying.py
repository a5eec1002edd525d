"""The fillets and chamfers that a pattern or a mirror carries. Each is made again, on the copies of its edges."""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import cadquery as cq

from blends import Blended, blend_by_any_means
from bodies import SAME_POINT, Body, Name, Part, feature
from patterns import copy_name
from spines import is_sharp

Place = tuple[int, int]  # A copy's column and row.


def twins_of(part: Part, blend: Blended, place: Place, move: Any) -> dict[cq.Edge, cq.Face]:
    """One copy's edges, each with the face of its first leg. One that is not in its place is known by its faces."""
    body, back, found = part.body, move.Inverted(), {}

    def bears(face: cq.Face, source: cq.Face) -> bool:
        sources = blend.before.names[source]
        texts = {name.text for own in sources for name in (own, copy_name(part.author, *place, own))}
        return any(name.text in texts for name in body.names[face])

    mark = "{}/{},{}/(".format(part.author.feature, *place)
    faces = [face for face, names in body.names.items() if any(name.text.startswith(mark) for name in names)]
    rims = dict.fromkeys(edge for face in faces for edge in face.Edges() if is_sharp(body, edge))
    homes = {edge: cq.Vector(edge.positionAt(0.5).toPnt().Transformed(back)) for edge in rims}
    for source, first in blend.edges.items():
        sides = blend.before.around[source]
        gaps = {edge: source.distance(cq.Vertex.makeVertex(*home.toTuple())) for edge, home in homes.items()}
        in_place = [edge for edge in rims if gaps[edge] < 10 * SAME_POINT]
        alike = (it for it in rims if all(any(bears(face, side) for face in body.around[it]) for side in sides))
        for edge in in_place or alike:
            normal = cq.Vector(first.normalAt(homes[edge]).wrapped.Transformed(move))
            leans = {face: face.normalAt(edge.positionAt(0.5)).dot(normal) for face in body.around[edge]}
            found[edge] = max(leans, key=leans.__getitem__)
    return found


def named_as_copies(part: Part, blend: Blended, moves: dict[Place, Any], before: Body) -> Body:
    """Each new face is called the copy of the blend's own face that lands most like it."""
    old, images = {name for names in before.names.values() for name in names}, []
    for face, (name, *_) in blend.after.names.items():
        for place, move in moves.items() if name.parent[0] == blend.name else ():
            centre = cq.Vector(face.Center().toPnt().Transformed(move))
            images.append((centre, math.sqrt(face.Area()), copy_name(part.author, *place, name)))

    def names_of(face: cq.Face, names: list[Name]) -> list[Name]:
        if old.issuperset(names):
            return names
        centre, size = face.Center(), math.sqrt(face.Area())
        nearest = min(images, key=lambda image: (image[0] - centre).Length + abs(image[1] - size))
        return sorted({name if name in old else nearest[2] for name in names})

    return Body(part.body.shape, {face: names_of(face, names) for face, names in part.body.names.items()})


@feature
def carry_blends(part: Part, name: str, blends: Sequence[str]) -> None:
    """For the pattern or the mirror that has just been made."""
    part.author = part.author._replace(age=part.author.age - 1)
    moves = {place: move.wrapped.Transformation() for place, move in part.moves.items()}
    for blend in (part.blends[it] for it in blends):
        before, twins = part.body, [twins_of(part, blend, place, move) for place, move in moves.items()]
        if bare := twins.count({}):
            warnings.warn(f"{name}: {blend.name} is not made on {bare} copies, which lack its edges", stacklevel=3)
        if any(twins):
            blend_by_any_means(part, blend.sizes, {edge: face for it in twins for edge, face in it.items()})
            part.solid = named_as_copies(part, blend, moves, before)
