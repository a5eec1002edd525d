"""Planes and axes that are constructed from faces, edges and corners."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import FreeCAD as App
import Part

from documents import Model, Number, Triple
from finding import NEAR, Face, edge_index, tip_at
from links import link
from planes import Support, attach, support_key


class Anchor(NamedTuple):
    """A point. It may follow a datum axis, or the edge at `edge`: its end if `corner`, or else its middle or centre."""

    at: Triple
    corner: bool = False
    edge: Triple | None = None
    axis: str | None = None


def anchor_point(part: Model, name: str, anchor: Anchor) -> Any:
    base, at = tip_at(part, anchor.edge or anchor.at), App.Vector(*anchor.at)
    point = part.new("PartDesign::Point", f"{name} (point)", Placement=App.Placement(at, App.Rotation()))
    if anchor.edge:
        index = edge_index(base.Shape, anchor.edge, name)
        link(part, point, support_key(point), base, "Edge", [index])
        edge = base.Shape.Edges[index]
        if anchor.corner:
            point.MapMode = "OnEdge"
            point.MapPathParameter = int((edge.valueAt(edge.FirstParameter) - at).Length > NEAR)
        else:
            point.MapMode = "CenterOfCurvature" if isinstance(edge.Curve, Part.Circle) else "CenterOfMass"
    elif anchor.axis:
        attach(part, name, point, anchor.axis, point.Placement, "ObjectOrigin")
    part.document.recompute()
    return point


def move_with(item: Any, *leaders: Any) -> None:
    """It keeps its present distance from the mean of their origins."""
    for letter in "xyz":
        gap = getattr(item.Placement.Base, letter) - sum(getattr(it.Placement.Base, letter) for it in leaders) / len(
            leaders
        )
        total = " + ".join(f"{it.Name}.Placement.Base.{letter}" for it in leaders)
        item.setExpression(f".Placement.Base.{letter}", f"({total}) / {len(leaders)} + {gap:.12f} mm")


def axis_line(part: Model, label: str, through: Any, along: Triple) -> Any:
    placement = App.Placement(through, App.Rotation(App.Vector(0, 0, 1), App.Vector(*along)))
    return part.new("PartDesign::Line", label, Placement=placement)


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
    point = anchor_point(part, name, hinge)
    line = axis_line(part, f"{name} (hinge)", App.Vector(*hinge.at), along)
    move_with(line, point)
    dial = swing(part, name, line, angle)
    plane = part.new("PartDesign::Plane", name)
    attach(part, name, plane, dial, at)
    part.keep(name, plane)


def tangent_plane(part: Model, name: str, at: Any, on: Face, through: Triple, along: Triple, angle: Number) -> None:
    base = part[on.of] if on.of else tip_at(part, on.points[0])
    dial = swing(part, name, axis_line(part, f"{name} (axis)", App.Vector(*through), along), angle)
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


def midway_plane(part: Model, name: str, at: Any, between: Sequence[tuple[Support, Any]]) -> None:
    sides: list[Any] = []
    for on, lies in between:
        sides.append(part.new("PartDesign::Plane", f"{name} (side {len(sides) + 1})"))
        attach(part, name, sides[-1], on, lies)
    part.document.recompute()
    plane = part.new("PartDesign::Plane", name, Placement=at)
    move_with(plane, *sides)
    part.keep(name, plane)


def datum_axis(part: Model, name: str, at: Any, through: Anchor) -> None:
    point = anchor_point(part, name, through)
    line = part.new("PartDesign::Line", name, Placement=at)
    move_with(line, point)
    part.keep(name, line)
