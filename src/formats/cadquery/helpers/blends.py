"""Fillets and chamfers."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.TopoDS import TopoDS_Solid

from bodies import SAME_POINT, Body, FeatureError, Part, Triple, feature, pierces, positive, traced
from carving import blend_name, carved
from references import Edge, Face
from spines import Sizes, is_sharp
from surroundings import ends_of

SHORTFALL = 2 * SAME_POINT  # The kernel cannot make a face vanish, but it can leave this much of one.


class Blended(NamedTuple):
    """A blend as it was made. Each edge has the face of its first leg."""

    name: str
    sizes: Sizes
    edges: dict[cq.Edge, cq.Face]
    before: Body
    after: Body


def is_cut_away(cavity: cq.Shell, skin: cq.Shell) -> bool:
    corner = cavity.Vertices()[0].Center()
    return not cq.Solid.makeSolid(skin).isInside(corner) and cavity.distance(skin) > SAME_POINT


def with_every_shell(before: cq.Shape, maker: Any) -> Any:
    """The kernel's blend can drop the other shells of a solid that it works on. Only a cavity cut away may go."""
    shells = cq.Shape.cast(maker.Shape()).Shells()
    if len(before.Shells()) == 1:
        return maker.Shape()
    holders = {face: shell for shell in shells for face in shell.Faces()}
    builder, solids = BRep_Builder(), []

    def successor(shell: cq.Shell) -> cq.Shell:
        pieces = (cq.Face(piece) for face in shell.Faces() for piece in maker.Modified(face.wrapped))
        return next((holders[piece] for piece in pieces if piece in holders), shell)

    for old in before.Solids():
        solid = TopoDS_Solid()
        builder.MakeSolid(solid)
        skin = successor(old.outerShell())
        builder.Add(solid, skin.wrapped)
        for cavity in (successor(shell) for shell in old.innerShells()):
            if not is_cut_away(cavity, skin):
                builder.Add(solid, cavity.wrapped)
        solids.append(cq.Solid(solid))
    return cq.Compound.makeCompound(solids).wrapped


def check_none_filled_in(before: Body, after: Body, maker: Any, blended: Sequence[cq.Edge]) -> None:
    """The kernel can drop a hole or a boss that a blend only clips. Part of its rim then still lies on the part."""
    at_ends = {face for edge in blended for corner in edge.Vertices() for face in before.around[corner]}
    for face, names in before.names.items():
        if face not in after.names and face not in at_ends and maker.Modified(face.wrapped).IsEmpty():
            skin = cq.Compound.makeCompound(after.names)
            rim = (edge.positionAt(step / 24) for edge in face.Edges() if edge.Length() for step in range(24))
            if any(skin.distance(cq.Vertex.makeVertex(*point.toTuple())) < SAME_POINT for point in rim):
                raise FeatureError(f"it runs into {names[0].text}")


def blend_edges(part: Part, maker: Any, size: float, edges: Sequence[cq.Edge], add: Callable[[Any], None]) -> None:
    """Names each new face after the faces that it lies between."""
    before = part.body
    for edge in edges:
        add(edge.wrapped)
        if not maker.Contour(edge.wrapped):
            raise FeatureError("the faces at one of its edges already meet smoothly")
    maker.Build()
    if not maker.IsDone():
        raise FeatureError(f"{size} is too large for its edges")
    new, blended = [], []
    for contour in range(1, maker.NbContours() + 1):
        for edge in (maker.Edge(contour, place + 1) for place in range(maker.NbEdges(contour))):
            name = blend_name(part, (before.names[face][0].parent for face in before.around[cq.Edge(edge)]))
            new += [(face, name) for face in maker.Generated(edge)]
            blended.append(cq.Edge(edge))
    body = traced(with_every_shell(before.shape, maker), maker, [before], new)
    own = {name: name.seniority[-1] for _, name in new}
    corners = {}
    for patch in (face for face, names in body.names.items() if not names):
        beside = [name for edge in patch.Edges() for face in body.around[edge] for name in body.names[face][:1]]
        corners[patch] = [blend_name(part, (parent for name in beside for parent in own.get(name, [name.parent])))]
    body.names.update(corners)
    if pierces(body.checked(), (face for face, names in body.names.items() if names[0] in own or face in corners)):
        raise FeatureError(f"{size} is too large: the blend breaks through another face")
    check_none_filled_in(before, body, maker, blended)
    part.solid = body


def picked_edges(part: Part, edges: Sequence[Edge], faces: Sequence[Face] = ()) -> list[cq.Edge]:
    rims = [edge for wanted in faces for face in wanted.offcuts(part) for edge in face.Edges()]
    found = [edge for wanted in edges for edge in wanted.find(part, may_be_cut=True)]
    return list(dict.fromkeys(found + [edge for edge in rims if is_sharp(part.body, edge)]))


def blend_by_kernel(part: Part, sizes: Sizes, edges: dict[cq.Edge, cq.Face]) -> None:
    maker = (BRepFilletAPI_MakeFillet if sizes.is_round else BRepFilletAPI_MakeChamfer)(part.body.shape.wrapped)

    def add(edge: Any) -> None:
        face = edges[cq.Edge(edge)].wrapped
        if maker.Contour(edge):
            return
        if sizes.angle:
            maker.AddDA(sizes.first, math.radians(sizes.angle), edge, face)
        elif sizes.second:
            maker.Add(sizes.first, sizes.second, edge, face)
        else:
            maker.Add(sizes.first, edge)

    blend_edges(part, maker, sizes.first, list(edges), add)


def blend_by_any_means(part: Part, sizes: Sizes, edges: dict[cq.Edge, cq.Face]) -> None:
    """Each edge has the face of its first leg. The kernel's exceptions share no narrower base."""
    try:
        blend_by_kernel(part, sizes, edges)
    except Exception:
        with suppress(Exception):
            part.solid = carved(part, sizes, edges)
            return
        with suppress(Exception):
            short = sizes._replace(first=sizes.first - SHORTFALL, second=max(sizes.second - SHORTFALL, 0))
            blend_by_kernel(part, short, edges)
            return
        raise


def blend_and_keep(part: Part, sizes: Sizes, edges: dict[cq.Edge, cq.Face]) -> None:
    before, name = part.body, part.author.feature
    blend_by_any_means(part, sizes, edges)
    part.blends[name] = Blended(name, sizes, edges, before, part.body)


@feature
def fillet_edges(part: Part, name: str, radius: float, edges: Sequence[Edge], faces: Sequence[Face] = ()) -> None:
    sided = {edge: part.body.around[edge][0] for edge in picked_edges(part, edges, faces)}
    blend_and_keep(part, Sizes(True, positive("radius", radius)), sided)


@feature
def vary_fillet(part: Part, name: str, first: float, last: float, along: Triple, edges: Sequence[Edge]) -> None:
    """The radius eases from `first` to `last` as each edge goes `along`."""
    maker, radii = BRepFilletAPI_MakeFillet(part.body.shape.wrapped), [positive("radius", it) for it in (first, last)]

    def vary(edge: Any) -> None:
        if not maker.Contour(edge):
            maker.Add(first, edge)
        contour = maker.Contour(edge)
        place = next(it for it in range(1, maker.NbEdges(contour) + 1) if maker.Edge(contour, it).IsSame(edge))
        start, end = ends_of(cq.Edge(maker.Edge(contour, place)))
        is_against = (end.Center() - start.Center()).dot(cq.Vector(*along)) < 0
        maker.ResetContour(contour)
        maker.SetRadius(*(radii[::-1] if is_against else radii), contour, place)

    blend_edges(part, maker, first, picked_edges(part, edges), vary)


@feature
def chamfer_edges(
    part: Part,
    name: str,
    length: float,
    edges: Sequence[Edge],
    faces: Sequence[Face] = (),
    length2: float = 0,
    angle: float = 0,
    first_faces: Sequence[str] = (),
    flipped: bool = False,
) -> None:
    """An edge has `length` on the earlier of its faces in `first_faces` or, if `flipped`, on its other face."""
    body = part.body
    ranks = {face: rank for rank, first in reversed(list(enumerate(first_faces))) for face in body.called(first)}
    sided = {
        edge: sorted(body.around[edge], key=lambda face: ranks.get(face, math.inf))[-1 if flipped else 0]
        for edge in picked_edges(part, edges, faces)
    }
    if first_faces:
        positive("second leg", length2 or angle)
    blend_and_keep(part, Sizes(False, positive("length", length), length2, angle), sided)
