"""Planes and axes that are constructed from faces, edges and corners."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD as App

from anchors import Anchor, aim, anchor_point, anchored, guide_of, normal_text, vector_text, work_out
from documents import Model, Number, Triple
from finding import Face, tip_at
from links import link
from planes import Support, attach, support_key


def swing(part: Model, name: str, hinge: Any, angle: Number) -> Any:
    """A plane square to the hinge, which turns about it by the angle."""
    dial = part.new("PartDesign::Plane", f"{name} (angle)")
    attach(part, name, dial, hinge, hinge.Placement)
    dial.AttachmentOffset = App.Placement(App.Vector(), App.Rotation(App.Vector(0, 0, 1), 1))
    part.drive(dial, "Angle", f"{name}.angle", angle, "Angle")
    dial.setExpression(".AttachmentOffset.Rotation.Yaw", "Angle")
    part.document.recompute()
    return dial


def angled_plane(part: Model, name: str, at: Any, hinge: Anchor, along: Triple, angle: Number) -> None:
    dial = swing(part, name, anchored(part, "Line", f"{name} (hinge)", Anchor(along), hinge), angle)
    plane = part.new("PartDesign::Plane", name)
    attach(part, name, plane, dial, at)
    part.keep(name, plane)


def tangent_plane(part: Model, name: str, at: Any, on: Face, through: Anchor, along: Triple, angle: Number) -> None:
    base = part[on.of] if on.of else tip_at(part, on.points[0])
    dial = swing(part, name, anchored(part, "Line", f"{name} (axis)", Anchor(along), through), angle)
    point = part.new("PartDesign::Point", f"{name} (point)")
    attach(part, name, point, dial, at, "ObjectOrigin")
    plane = part.new("PartDesign::Plane", name)
    link(part, plane, support_key(plane), base, "Face", [on.index_in(base.Shape, name)], on.of and base)
    part.links[-1].others = [(point, ("",))]
    attach_by(part, plane, part.links[-1].value(), "TangentPlane", at)
    part.keep(name, plane)


def attach_by(part: Model, item: Any, references: Sequence[tuple[Any, Any]], mode: str, at: Any) -> None:
    setattr(item, support_key(item), list(references))
    item.MapMode = mode
    part.document.recompute()
    item.AttachmentOffset = item.Placement.inverse().multiply(at)


def plane_through(part: Model, name: str, at: Any, points: Sequence[Anchor]) -> None:
    references = [(anchor_point(part, name, point), "") for point in points]
    plane = part.new("PartDesign::Plane", name)
    attach_by(part, plane, references, "OXY", at)
    part.keep(name, plane)


def sides_of(part: Model, name: str, planes: Sequence[tuple[Support, Any]]) -> list[Any]:
    return [
        guide_of(part, f"{name} (side {serial})", Anchor((0, 0, 0), plane=it)) for serial, it in enumerate(planes, 1)
    ]


def midway_plane(part: Model, name: str, at: Any, between: Sequence[tuple[Support, Any]]) -> None:
    first, second = sides_of(part, name, between)
    plane = part.new("PartDesign::Plane", name, Placement=at)
    gap = vector_text(at.Base - (first.Placement.Base + second.Placement.Base) / 2)
    plane.setExpression(".Placement.Base", f"({first.Name}.Placement.Base + {second.Name}.Placement.Base) / 2 + {gap}")
    part.keep(name, plane)


def datum_axis(part: Model, name: str, along: Triple, through: Anchor) -> None:
    if through.edge:
        part.keep(name, guide_of(part, name, through))
    else:
        part.keep(name, anchored(part, "Line", name, through._replace(at=along), through))


def axis_of_planes(part: Model, name: str, at: Any, planes: Sequence[tuple[Support, Any]]) -> None:
    """It is placed by expressions, since FreeCAD 0.20 cannot attach a line to two planes."""
    first, second = sides_of(part, name, planes)
    line = part.new("PartDesign::Line", name, Placement=at)
    work_out(line, "Vector", First=normal_text(first), Second=normal_text(second))
    aim(line, "First % Second")
    to_first, to_second = f"{first.Name}.Placement.Base * First", f"{second.Name}.Placement.Base * Second"
    work_out(line, "Float", ToFirst=to_first, ToSecond=to_second, Square="Along * Along")
    work_out(line, "Vector", Lever="(Second * ToFirst - First * ToSecond) % Along")
    line.setExpression(".Placement.Base", "Lever / Square")
    part.keep(name, line)
