"""Shells, drafts and offsets: features that move the part's faces."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepOffset import BRepOffset_MakeOffset, BRepOffset_Skin
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.GeomAbs import GeomAbs_Intersection
from OCP.TopoDS import TopoDS

from bodies import (
    SAME_POINT,
    Author,
    Body,
    FeatureError,
    Name,
    Part,
    feature,
    pierces,
    positive,
    renamed,
    unified,
)
from cavities import cavity_of, spot_in
from constructions import direction_of, point_of
from details import Skin
from references import Face
from surroundings import ends_of
from tools import boolean


def derived_name(author: Author, name: Name) -> Name:
    return author.name(f"({name.text})", name.parent[1], name.parent[0], name.seniority)


def with_tangent_faces(body: Body, faces: list[cq.Face]) -> list[cq.Face]:
    """The kernel moves a whole smooth run of faces together."""
    found = list(dict.fromkeys(faces))
    for face in found:
        for edge in face.Edges():
            middle = edge.positionAt(0.5)
            others = [other for other in body.around[edge] if other not in found]
            found += [other for other in others if other.normalAt(middle).dot(face.normalAt(middle)) > math.cos(0.02)]
    return found


def straight_edges(body: Body) -> Iterator[tuple[cq.Face, cq.Face, cq.Vector]]:
    """The faces to the left and the right of each, and its heading."""
    for left in body.names:
        for edge in (edge for edge in left.Edges() if edge.geomType() == "LINE"):
            start, end = (corner.Center() for corner in ends_of(edge))
            yield from ((left, right, end - start) for right in body.around[edge] if right != left)


def reshaped(
    before: Body, shape: Any, pieces_of: Callable[[Any], Any], rename: Callable[[cq.Face, Name], Name]
) -> Body:
    """Faces that move past each other turn the edges between them round, and the kernel can still call that valid."""
    body = renamed(shape, before, pieces_of, rename).checked()
    source = {cq.Shape.cast(piece): face for face in before.names for piece in pieces_of(face.wrapped)}
    headings: dict[tuple[Any, Any], list[cq.Vector]] = {}
    for left, right, heading in straight_edges(before):
        headings.setdefault((left, right), []).append(heading)
    for left, right, heading in straight_edges(body):
        if max((heading.dot(old) for old in headings.get((source.get(left), source.get(right)), [])), default=0) < 0:
            raise FeatureError("a face turns inside out")
    return body


def working_copy(body: Body) -> Any:
    """The kernel alters what it offsets, and takes a lone solid but not a compound that holds one."""
    solids = body.shape.Solids()
    return BRepBuilderAPI_Copy((solids[0] if len(solids) == 1 else body.shape).wrapped)


def radius_of(face: Any) -> float | None:
    surface, kind = BRepAdaptor_Surface(TopoDS.Face(face)), cq.Face(face).geomType()
    if kind in ("CYLINDER", "SPHERE"):
        return float(getattr(surface, kind.title())().Radius())
    return surface.Torus().MinorRadius() if kind == "TORUS" else None


def offset_body(
    body: Body, distance: float, own: dict[cq.Face, float], rename: Callable[[cq.Face, Name], Name]
) -> Body:
    """Moves the faces outward by `distance`, or by their `own`. Corners stay sharp."""
    twin, maker = working_copy(body), BRepOffset_MakeOffset()
    maker.Initialize(twin.Shape(), distance, 1e-6, BRepOffset_Skin, False, False, GeomAbs_Intersection)
    for face, its_distance in own.items():
        maker.SetOffsetOnFace(TopoDS.Face(twin.ModifiedShape(face.wrapped)), its_distance)
    maker.MakeOffsetShape()
    if not maker.IsDone() or maker.Shape().IsNull():
        raise FeatureError("the faces cannot be moved that far")
    shape = cq.Shape.cast(maker.Shape())
    if not shape.Solids():
        shape = cq.Solid.makeSolid(shape.Shells()[0]).addCavity(*shape.Shells()[1:])

    def pieces_of(face: Any) -> list[Any]:
        return list(maker.Generated(twin.ModifiedShape(face)))

    for face in body.names:
        for old, new in ((radius_of(face.wrapped), radius_of(piece)) for piece in pieces_of(face.wrapped)):
            if old and new and abs(new - old) < abs(own.get(face, distance)) - SAME_POINT:
                raise FeatureError("a round face passes through its own axis")
    return reshaped(body, shape.wrapped, pieces_of, rename)


def finish_moving(part: Part, body: Body) -> None:
    body = unified(body)
    moved = [face for face, names in body.names.items() if names[-1].seniority[0] == part.author.age]
    if not moved or pierces(body, {other for face in moved for edge in face.Edges() for other in body.around[edge]}):
        raise FeatureError("a face breaks through another")
    part.solid = body


def renaming(author: Author, faces: Sequence[cq.Face]) -> Callable[[cq.Face, Name], Name]:
    return lambda face, name: derived_name(author, name) if face in faces else name


@feature
def offset_faces(part: Part, name: str, distance: float, faces: Sequence[Face]) -> None:
    """Moves faces along their outward normals."""
    before = part.body
    moving = with_tangent_faces(before, [face.find(part) for face in faces])
    body = offset_body(before, 0, dict.fromkeys(moving, distance), renaming(part.author, moving))
    if (body.shape.Volume() - before.shape.Volume()) * distance <= 0:
        raise FeatureError(f"its faces cannot be moved by {distance}")
    finish_moving(part, body)


@feature
def draft_faces(part: Part, name: str, angle: float, faces: Sequence[Face], origin: Any, pull: Any) -> None:
    """Tilts faces about their crossing with the plane at `origin`. A positive angle narrows the part along `pull`."""
    before, neutral = part.body, cq.Plane(point_of(part, origin), normal=direction_of(part, pull))
    moving = with_tangent_faces(before, [face.find(part) for face in faces])
    twin = working_copy(before)
    maker = BRepOffsetAPI_DraftAngle(twin.Shape())
    for face in moving:
        maker.Add(
            TopoDS.Face(twin.ModifiedShape(face.wrapped)), neutral.zDir.toDir(), math.radians(angle), neutral.toPln()
        )
        if abs(angle) > 89 or not maker.AddDone():
            raise FeatureError(f"its faces cannot be tilted by {angle} degrees")
    rename = renaming(part.author, moving)
    body = reshaped(before, maker.Shape(), lambda face: [maker.ModifiedShape(twin.ModifiedShape(face))], rename)
    for face in (face for face in body.names if face.geomType() == "CONE"):
        cone = BRepAdaptor_Surface(face.wrapped).Cone()
        heights = [
            (corner.Center() - cq.Vector(cone.Apex())).dot(cq.Vector(cone.Axis().Direction()))
            for corner in face.Vertices()
        ]
        if min(heights) < -SAME_POINT < SAME_POINT < max(heights):
            raise FeatureError("a cone runs past its apex")
    finish_moving(part, body)


def is_clear(cavity: Body, whole: Skin) -> bool:
    """Where the part is narrower than two walls, the kernel lets them pass through each other, or drops them."""
    spots = map(spot_in, {*whole.walls()} - whole.smooth_rim())
    in_walls = [point + normal * whole.distance / 2 for point, normal in spots]
    if any(solid.isInside(point) for solid in cavity.shape.Solids() for point in in_walls):
        return False
    middles = (edge.positionAt(0.5) for edge in cavity.shape.Edges())
    return whole.is_clear_of(middles, 0.99, True) and cavity.shape.Volume() < whole.body.shape.Volume()


@feature
def hollow(
    part: Part, name: str, thickness: float, outer_thickness: float = 0, open_faces: Sequence[Face] = ()
) -> None:
    """The part's faces moved outward, less its faces moved inward. Open faces stay where they are."""
    before = part.body
    opened = [face.find(part) for face in open_faces]
    positive(
        "thickness",
        min(thickness, outer_thickness) if min(thickness, outer_thickness) < 0 else thickness + outer_thickness,
    )

    def moved(plain: Skin, rename: Callable[[cq.Face, Name], Name]) -> Body:
        return offset_body(plain.body, plain.distance, dict.fromkeys(plain.open_faces, 0.0), rename)

    def moved_by(distance: float, rename: Callable[[cq.Face, Name], Name]) -> Body:
        if abs(distance) < SAME_POINT:
            return renamed(before.shape.wrapped, before, lambda face: [face], rename)
        whole = Skin(before, opened, distance)

        def ways() -> Iterator[Callable[[], Body]]:
            if not whole.smooth_rim() and not whole.tight_faces():
                yield partial(moved, whole, rename)
            if not whole.smooth_rim() and distance < 0:
                yield from (partial(cavity_of, whole, with_splines, rename) for with_splines in (False, True))
            yield from (partial(moved, plain, rename) for plain in whole.plainer() if not plain.smooth_rim())

        for way in ways():
            # The kernel's exceptions share no narrower base.
            with suppress(Exception):
                skin = way()
                if is_clear(skin, whole) if distance < 0 else not pierces(skin, skin.names):
                    return skin
        raise FeatureError(f"walls {abs(distance)} thick do not fit the part")

    cavity = moved_by(-thickness, lambda _, name: derived_name(part.author, name))
    outside = moved_by(outer_thickness, lambda _, name: name)
    part.solid = boolean(outside, [cavity], True)
