"""What tells a face or an edge from others of its name: where it lies, and what it touches."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopExp import TopExp

from bodies import SAME_DIRECTION, SAME_POINT, Body, Name, Part, Triple
from recall import Piece


def ends_of(edge: cq.Edge) -> tuple[cq.Vertex, cq.Vertex]:
    """In the order that keeps the face that it was taken from on the left, seen from outside."""
    return cq.Vertex(TopExp.FirstVertex_s(edge.wrapped, True)), cq.Vertex(TopExp.LastVertex_s(edge.wrapped, True))


def edges_between(
    body: Body, left: cq.Face, right: cq.Face
) -> list[tuple[list[cq.Edge], list[cq.Face], list[cq.Face]]]:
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


def corners_of(*shapes: cq.Shape) -> tuple[Triple, Triple]:
    box = cq.Compound.makeCompound(shapes).BoundingBox()
    return (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)


def made_within(part: Part, names: list[Name], shapes: Sequence[cq.Shape], ways: int) -> list[Name]:
    """Of merged faces' names, those whose faces, as their features made them, share a length or an area with the
    shapes. If none does, the face has been moved since, and all are kept."""
    if len(names) == 1:
        return names

    def is_within(name: Name) -> bool:
        tools = part.made.get(name.parent[0], ())
        made = (face for tool in tools for face in tool.body.called(name.text))
        return not tools or any(shares(shapes, [face], ways) for face in made)

    return [name for name in names if is_within(name)] or names


def names_on(part: Part, faces: Iterable[cq.Face], along: Sequence[cq.Edge] = ()) -> list[str]:
    """A merged face passes all its names to each of its pieces. These are the ones that the faces have a right to."""
    names = [name for face in faces for name in made_within(part, part.body.names[face], [face], 2)]
    return [name.text for name in (made_within(part, names, along, 1) if along else names)]


def as_made(part: Part, name: str) -> list[tuple[cq.Face, bool]]:
    """The faces of that name as their feature made them, each with whether it cut."""
    tools = (tool for made in part.made.values() if isinstance(made, list) for tool in made)
    return [(face, tool.cut) for tool in tools for face in tool.body.called(name)]


def shifts_of(part: Part, names: Sequence[str], anchors: Sequence[Triple]) -> list[Triple]:
    """How far the features that made these faces have moved them since they were picked."""
    made = ((anchor, [face for face, _ in as_made(part, name)]) for name, anchor in zip(names, anchors))
    return [(cq.Vector(corners_of(*faces)[0]) - cq.Vector(anchor)).toTuple() for anchor, faces in made if faces]


def shares(first: Sequence[cq.Shape], second: Sequence[cq.Shape], ways: int) -> bool:
    """Whether the boxes round them have a length (one way) or an area (two) in common."""
    shared = Piece(*corners_of(*first)).shared_with(Piece(*corners_of(*second)))
    return min(shared) > -SAME_POINT and sorted(shared)[-ways] > SAME_POINT


def lying_on(part: Part, name: str) -> dict[cq.Face, cq.Face]:
    """The faces that lie on the plane or cylinder of that name, whatever they are called, each with that face."""
    found = {}
    for made, cut in as_made(part, name):
        kind, wanted = made.geomType(), BRepAdaptor_Surface(made.wrapped)
        for face in (face for face in part.body.names if kind in ("PLANE", "CYLINDER") and face.geomType() == kind):
            surface = BRepAdaptor_Surface(face.wrapped)
            if kind == "PLANE":
                is_on = wanted.Plane().Position().IsCoplanar(surface.Plane().Position(), SAME_POINT, SAME_DIRECTION)
                is_on = is_on and (face.normalAt().dot(made.normalAt()) < 0) == cut
            else:
                first, second = wanted.Cylinder(), surface.Cylinder()
                axes = (second.Axis(), second.Axis().Reversed())
                is_on = any(first.Axis().IsCoaxial(axis, SAME_DIRECTION, SAME_POINT) for axis in axes)
                is_on = is_on and abs(first.Radius() - second.Radius()) < SAME_POINT
            if is_on and shares([face], [made], 2):
                found[face] = made
    return found


def beside(part: Part, face: cq.Face) -> list[str | Sequence[str]]:
    corners: list[str | Sequence[str]] = []
    for other in {other for edge in face.Edges() for other in part.body.around[edge] if other != face}:
        for _, at_start, _ in edges_between(part.body, face, other):
            befores, names = names_on(part, at_start), names_on(part, [other])
            corners += [(name, before) for name in names for before in befores] or names
    return corners
