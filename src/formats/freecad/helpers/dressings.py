"""Features that change the faces and edges that are there."""

from __future__ import annotations

import math
from typing import Any, Sequence

import FreeCAD as App
import Part

from anchors import Anchor, anchored
from documents import FeatureError, Formula, Model, Number, Triple
from finding import Face, edge_index
from links import link
from solids import carry, combine, fused


def dressing(part: Model, kind: str, name: str, what: str, indices: Sequence[int]) -> Any:
    base = part.body.Tip
    if len(base.Shape.Solids) > 1 and not part.holds_several_solids and what == "Face":
        raise FeatureError(f"{name}: it works on several solids, which needs FreeCAD 1.0")
    item = part.new(f"PartDesign::{kind}", name)
    link(part, item, "Base", base, what, indices)
    return item


def blend(
    part: Model, kind: str, name: str, size: Number, edges: Sequence[Triple], faces: Sequence[Face], apart: bool
) -> None:
    base = part.body.Tip
    indices = list(dict.fromkeys(edge_index(base.Shape, at, name) for at in edges))
    if apart and not part.holds_several_solids:
        sized = [(index + 1, size, size) for index in indices]
        carry(part, name, part.new(f"Part::{kind}", name, Base=base, Edges=sized))
        return
    item = dressing(part, kind, name, "Face" if faces else "Edge", face_indices(part, name, faces) or indices)
    if kind == "Fillet":
        part.drive(item, "Radius", f"{name}.radius", size)
    else:
        part.drive(item, "Size", f"{name}.length", size)
    part.keep(name, item)


def fillet(
    part: Model,
    name: str,
    radius: Number,
    edges: Sequence[Triple] = (),
    faces: Sequence[Face] = (),
    apart: bool = False,
) -> None:
    """Each edge is a point on it."""
    blend(part, "Fillet", name, radius, edges, faces, apart)


def vary_fillet(part: Model, name: str, radius: float, radius2: float, along: Triple, edges: Sequence[Triple]) -> None:
    """The kernel chooses which way an edge runs, so each is tried to see which end gets which radius."""
    base, sized = part.body.Tip, []
    for index in dict.fromkeys(edge_index(base.Shape, at, name) for at in edges):
        edge = base.Shape.Edges[index]
        skin = base.Shape.makeFillet(radius, radius2, [edge]).Shells[0]
        ends = sorted(edge.Vertexes, key=lambda vertex: sum(a * b for a, b in zip(vertex.Point, along)))
        widens = ends[0].distToShape(skin)[0] < ends[-1].distToShape(skin)[0]
        sized.append((index + 1, radius, radius2) if widens == (radius < radius2) else (index + 1, radius2, radius))
    carry(part, name, part.new("Part::Fillet", name, Base=base, Edges=sized))


def chamfer(
    part: Model,
    name: str,
    length: Number,
    edges: Sequence[Triple] = (),
    faces: Sequence[Face] = (),
    apart: bool = False,
) -> None:
    """Each edge is a point on it."""
    blend(part, "Chamfer", name, length, edges, faces, apart)


def uneven_chamfer(
    part: Model,
    name: str,
    length: Number,
    edges: Sequence[Triple],
    normals: Sequence[Triple],
    length2: Number = 0,
    angle: Number = 0,
    apart: bool = False,
) -> None:
    """Each edge has the normal of the face on which `length` lies. Part Design takes the first face of every edge, or
    the last of every one, so a chamfer that needs both is the Part workbench's."""
    base, sides = part.body.Tip, {}
    for at, normal in zip(edges, normals):
        index = edge_index(base.Shape, at, name)
        faces = base.Shape.ancestorsOfType(base.Shape.Edges[index], Part.Face)
        first, last = (face.normalAt(*face.Surface.parameter(App.Vector(*at))) for face in (faces[0], faces[-1]))
        sides[index] = ((last - first).dot(App.Vector(*normal)) > 0, first.getAngle(last))
    flips = {is_flipped for is_flipped, _ in sides.values()}
    item = dressing(part, "Chamfer", name, "Edge", list(sides))
    item.ChamferType, item.FlipDirection = "Distance and Angle" if angle else "Two distances", max(flips)
    part.drive(item, "Size", f"{name}.length", length)
    if angle:
        part.drive(item, "Angle", f"{name}.angle", angle)
    else:
        part.drive(item, "Size2", f"{name}.length2", length2)
    if len(flips) == 1 and (part.holds_several_solids or not apart):
        part.keep(name, item)
        return
    App.Console.PrintWarning(f"{name}: Part Design cannot take its sides, so it has fixed sizes.\n")
    item.recompute()
    size, slope, sized = item.Size.Value, math.radians(item.Angle.Value), []
    for index, (is_flipped, turn) in sides.items():
        second = size * math.sin(slope) / math.sin(turn - slope) if angle else item.Size2.Value
        sized.append((index + 1, second, size) if is_flipped else (index + 1, size, second))
    part.discard(item)
    carry(part, name, part.new("Part::Chamfer", name, Base=base, Edges=sized))


def face_indices(part: Model, name: str, faces: Sequence[Face]) -> list[int]:
    return list(dict.fromkeys(face.index_in(part.body.Tip.Shape, name) for face in faces))


def shell(part: Model, name: str, open_faces: Sequence[Face], **walls: Number) -> None:
    """The walls are `thickness`, inward, and `outer_thickness`."""
    base, indices = part.body.Tip, face_indices(part, name, open_faces)
    if indices and len(walls) == 1:
        ((parameter, size),) = walls.items()
        item = dressing(part, "Thickness", name, "Face", indices)
        item.Join, item.Reversed = "Intersection", parameter == "thickness"
        part.drive(item, "Value", f"{name}.{parameter}", size)
        part.keep(name, item)
        return
    skins = {}
    for label, (parameter, size) in zip((name, f"{name} (outer)"), walls.items()):
        skins[parameter] = item = part.new("Part::Thickness" if indices else "Part::Offset", label, Join="Intersection")
        if indices:
            link(part, item, "Faces", base, "Face", indices)
        else:
            item.Source = base
        part.drive(item, "Thickness", f"{name}.{parameter}", size)
        item.setExpression("Value", "-Thickness" if parameter == "thickness" else "Thickness")
    if indices:
        carry(part, name, fused(part, f"{name} (union)", list(skins.values())))
    else:
        outside, cavity = skins.get("outer_thickness", base), skins.get("thickness", base)
        carry(part, name, part.new("Part::Cut", f"{name} (cut)", Base=outside, Tool=cavity))


def draft(part: Model, name: str, faces: Sequence[Face], origin: Anchor, pull: Anchor, angle: Number) -> None:
    """The part narrows along `pull` where `Taper` is positive."""
    plane = anchored(part, "Plane", f"{name} (neutral)", pull, origin)
    item = dressing(part, "Draft", name, "Face", face_indices(part, name, faces))
    item.NeutralPlane = (plane, [""])
    part.drive(item, "Taper", f"{name}.angle", angle, "Angle")
    item.setExpression("Angle", "abs(Taper)")
    item.setExpression("Reversed", "Taper < 0 deg ? 1 : 0")
    part.keep(name, item)


def offset(part: Model, name: str, faces: Sequence[Face], distance: Number, cut: bool = False) -> None:
    """Each face is thickened, and the slab added to the part or cut from it."""
    base = part.body.Tip
    slabs: list[Any] = []
    for serial, index in enumerate(face_indices(part, name, faces), 1):
        face = part.new("PartDesign::SubShapeBinder", f"{name} (face {serial})")
        link(part, face, "Support", base, "Face", [index])
        slab = part.new("Part::Offset", f"{name} ({serial})" if slabs else name, Source=face, Fill=True)
        if not slabs:
            part.drive(slab, "Distance", f"{name}.distance", distance, "Distance")
        slab.setExpression("Value", part.spelled(Formula("{}", f"{name}.distance")))
        slabs.append(slab)
    combine(part, name, slabs, cut)
