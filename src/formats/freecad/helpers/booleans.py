"""Several bodies: choosing the one in work, and combining, splitting and moving them."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD as App

from anchors import Anchor, anchored, normal_text
from documents import Model, Number, Triple, storable
from planes import Support, offset_plane, support_key
from solids import carry, keeps


def work_in(part: Model, body: str) -> None:
    """Later features go into that body. It is called after the feature that starts it."""
    if body not in part.bodies:
        part.bodies[body] = part.new_body() if part.bodies else part.body
    part.body = part.bodies[body]


def combine_bodies(part: Model, name: str, kind: str, others: Sequence[str], apart: bool = False) -> None:
    """`kind` is "Fuse", "Cut" or "Common". `apart` says that it leaves several solids."""
    for serial, other in enumerate(others):
        label = f"{name} ({other})" if serial else f"{name} (intersection)" if other == name else name
        base, tool = part.body.Tip, part.bodies[other]
        tool.Visibility = False
        if part.holds_several_solids or not apart:
            item = part.new("PartDesign::Boolean", label, Type=kind, Refine=True)
            item.Group = [tool]
            if keeps(part, name, item):
                continue
        carry(part, name, part.new(f"Part::{kind}", label, Base=base, Tool=part.local(tool.Tip), Refine=True))


def split_body(
    part: Model, name: str, on: Support, at: Any, distance: Number, reverse: bool = False, trim: bool = False
) -> None:
    """Part Design has no split, so a block stands on the plane, and is cut away and intersected."""
    whole, kept = part.body.Tip, part.body
    offset_plane(part, name, on, at, distance)
    plane, box = part[name], whole.Shape.BoundBox
    # Large enough for the part to grow tenfold.
    size = 10 * box.DiagonalLength
    middle = plane.Placement.inverse().multVec(box.Center)
    block = part.new("Part::Box", f"{name} (block)", Length=2 * size, Width=2 * size, Height=size)
    setattr(block, support_key(block), [(plane, "")])
    block.MapMode = "ObjectXY"
    block.AttachmentOffset = App.Placement(
        App.Vector(middle.x - size, middle.y - size, -size if reverse else 0), App.Rotation()
    )
    if not trim:
        work_in(part, name)
        base, tool = part.local(whole), part.local(block)
        carry(part, name, part.new("Part::Common", f"{name} (other side)", Base=base, Tool=tool, Refine=True))
        part.body = kept
    carry(part, name, part.new("Part::Cut", f"{name} (cut)", Base=whole, Tool=block, Refine=True))


def move_body(part: Model, name: str, axis: Anchor, pivot: Anchor, copy_of: str = "", **sizes: Number) -> None:
    """Part Design has no move, so compounds carry the shape: to the origin, and turned to its new place."""
    source = part.local((part.bodies[copy_of] if copy_of else part.body).Tip)
    line = anchored(part, "Line", f"{name} (axis)", axis, pivot)
    centred = part.new("Part::Compound", f"{name} (centred)", Links=[source])
    centred.setExpression(".Placement.Base", f"{line.Name}.Placement.Base * -1")
    item = part.new("Part::Compound", name, Links=[centred])
    part.drive(item, "Turn", f"{name}.angle", sizes["angle"], "Angle")
    item.setExpression(".Placement.Rotation", f"create(<<rotation>>; {normal_text(line)}; Turn / (1 deg))")
    for letter in "xyz":
        part.drive(item, f"Shift{letter.upper()}", f"{name}.{letter}", sizes[letter], "Distance")
        item.setExpression(f".Placement.Base.{letter}", f"Shift{letter.upper()} + {line.Name}.Placement.Base.{letter}")
    carry(part, name, part.new("Part::Compound", f"{name} (placed)", Links=[item]))


def dress_body(part: Model, body: str, label: str, colour: Triple | None = None, hidden: bool = False) -> None:
    item, label = part.bodies.get(body, part.body), storable(label)
    item.Label = f"{label} (body)" if part.document.getObjectsByLabel(label) else label
    item.Visibility = not hidden
    if colour and App.GuiUp:
        item.ViewObject.ShapeColor = tuple(map(float, colour))
