"""Fillets and chamfers."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.TopoDS import TopoDS_Solid

from bodies import SAME_POINT, Body, FeatureError, Name, Part, Triple, feature, pierces, positive, traced
from references import Edge
from surroundings import ends_of

Adjustment = Callable[[Any], None]


def blend_name(part: Part, between: Iterable[tuple[str, str]]) -> Name:
    parents = tuple(sorted(set(between)))
    caps = {"-1": "start", "-2": "end"}
    role = ", ".join(f"{owner}/{caps.get(element, element)}" for owner, element in parents)
    return part.author.name(f"({role})", parents[0][1] if parents else "0", parents)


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


def blend_edges(part: Part, maker: Any, size: float, edges: Sequence[Edge], adjust: Adjustment | None = None) -> None:
    """Names each new face after the faces that it lies between."""
    before = part.body
    for edge in [found.wrapped for wanted in edges for found in wanted.find(part)]:
        if not maker.Contour(edge):
            maker.Add(size, edge)
        if not maker.Contour(edge):
            raise FeatureError("the faces at one of its edges already meet smoothly")
        if adjust:
            adjust(edge)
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


@feature
def fillet_edges(part: Part, name: str, radius: float, edges: Sequence[Edge]) -> None:
    blend_edges(part, BRepFilletAPI_MakeFillet(part.body.shape.wrapped), positive("radius", radius), edges)


@feature
def vary_fillet(part: Part, name: str, first: float, last: float, along: Triple, edges: Sequence[Edge]) -> None:
    """The radius eases from `first` to `last` as each edge goes `along`."""
    maker, radii = BRepFilletAPI_MakeFillet(part.body.shape.wrapped), [positive("radius", it) for it in (first, last)]

    def vary(edge: Any) -> None:
        contour = maker.Contour(edge)
        place = next(it for it in range(1, maker.NbEdges(contour) + 1) if maker.Edge(contour, it).IsSame(edge))
        start, end = ends_of(cq.Edge(maker.Edge(contour, place)))
        is_against = (end.Center() - start.Center()).dot(cq.Vector(*along)) < 0
        maker.ResetContour(contour)
        maker.SetRadius(*(radii[::-1] if is_against else radii), contour, place)

    blend_edges(part, maker, first, edges, vary)


@feature
def chamfer_edges(part: Part, name: str, length: float, edges: Sequence[Edge]) -> None:
    blend_edges(part, BRepFilletAPI_MakeChamfer(part.body.shape.wrapped), positive("length", length), edges)
