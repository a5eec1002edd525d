"""Where sketches and datum planes stand."""

from __future__ import annotations

from typing import Any, NamedTuple, Union

import FreeCAD as App

from documents import Model, Number, Triple
from finding import Face
from links import link


class Origin(NamedTuple):
    plane: str


class Cap(NamedTuple):
    """The plane of an extrusion's start or end. It follows the depth by an expression, so no edit can lose it."""

    feature: str
    side: str


Support = Union[Origin, Cap, Face, str]


def frame(origin: Triple, x: Triple, normal: Triple) -> Any:
    across, up = App.Vector(*x), App.Vector(*normal)
    return App.Placement(App.Vector(*origin), App.Rotation(across, up.cross(across), up, "ZXY"))


def support_key(item: Any) -> str:
    return "AttachmentSupport" if hasattr(item, "AttachmentSupport") else "Support"


def cap_plane(part: Model, cap: Cap) -> Any:
    base, height = part.caps[cap]
    if not height:
        return base
    plane = part.new("PartDesign::Plane", f"{cap.feature} ({cap.side})")
    setattr(plane, support_key(plane), [(base, "")])
    plane.MapMode = "ObjectXY"
    plane.setExpression(".AttachmentOffset.Base.z", height)
    part.document.recompute()
    part.caps[cap] = (plane, "")
    return plane


def attach(part: Model, name: str, item: Any, on: Any, at: Any, mode: str = "ObjectXY") -> None:
    """`on` is a `Support`, or a datum of FreeCAD's."""
    if isinstance(on, Face):
        base = part.local(part[on.of] if on.of else part.bodies.get(on.body, part.body).Tip)
        link(part, item, support_key(item), base, "Face", [on.index_in(base.Shape, name)], on.of and part[on.of])
        item.MapMode = "FlatFace"
    else:
        if isinstance(on, Origin):
            base = part.origin(f"{on.plane}_Plane")
        elif isinstance(on, Cap):
            base = cap_plane(part, on)
        else:
            base = part[on] if isinstance(on, str) else on
        setattr(item, support_key(item), [(base, "")])
        item.MapMode = mode
    item.positionBySupport()
    item.AttachmentOffset = item.Placement.inverse().multiply(at)


def fixed_plane(part: Model, name: str, at: Any) -> None:
    part.keep(name, part.new("PartDesign::Plane", name, Placement=at))


def offset_plane(part: Model, name: str, on: Support, at: Any, distance: Number) -> None:
    """`at` is where it would stand at no distance."""
    plane = part.new("PartDesign::Plane", name)
    attach(part, name, plane, on, at)
    part.drive(plane, "Distance", f"{name}.distance", distance, "Distance")
    is_flipped = plane.AttachmentOffset.Rotation.multVec(App.Vector(0, 0, 1)).z < 0
    plane.setExpression(".AttachmentOffset.Base.z", "-Distance" if is_flipped else "Distance")
    part.keep(name, plane)
