"""Points and lines that follow an edge, a round face, a plane or a datum axis."""

from __future__ import annotations

from typing import Any, NamedTuple

import FreeCAD as App
import Part

from documents import Model, Triple
from finding import NEAR, edge_index, tip_at
from links import link
from planes import Support, attach, support_key


class Anchor(NamedTuple):
    """A point or a direction as it is now, and what it follows.

    A point follows the middle or the centre of the edge at `edge`, or its end if `corner`. Where `rim` says that the
    edge stands for its round face, the point stays on that face's axis, as it does on a datum `axis` or on a `plane`.
    """

    at: Triple
    edge: Triple | None = None
    corner: bool = False
    rim: bool = False
    of: str | None = None  # The feature in whose shape to find the edge, if not the last.
    axis: str | None = None
    plane: tuple[Support, Any] | None = None

    def follows(self) -> bool:
        return bool(self.edge or self.axis or self.plane)


def vector_text(parts: Any) -> str:
    return "create(<<vector>>; {:.12f}; {:.12f}; {:.12f})".format(*parts)


def normal_text(item: Any) -> str:
    return f"{item.Name}.Placement.Rotation * {vector_text((0, 0, 1))}"


def work_out(item: Any, kind: str, **expressions: str) -> None:
    """Gives an object a property for each step of a sum.

    Between two vectors, `*` is the dot product and `%` the cross product. FreeCAD drops the brackets round a product when
    it saves an expression, so each product of vectors must be a step of its own.
    """
    for key, expression in expressions.items():
        item.addProperty(f"App::Property{kind}", key, "Following")
        item.setExpression(key, expression)


def aim(item: Any, direction: str) -> None:
    """Turns its z axis along an expression. It keeps the sense that it has now."""
    now = vector_text(item.Placement.Rotation.multVec(App.Vector(0, 0, 1)))
    work_out(item, "Vector", Along=direction)
    work_out(item, "Float", Sense=f"Along * {now} < 0 ? -1 : 1")
    item.setExpression(".Placement.Rotation", f"create(<<rotation>>; {vector_text((0, 0, 1))}; Along * Sense)")


def hung_on_edge(part: Model, kind: str, label: str, at: Triple, of: str | None) -> tuple[Any, Any]:
    """A new datum that cites the edge at a point, and that edge."""
    base = part.local(part[of]) if of else tip_at(part, at)
    index, item = edge_index(base.Shape, at, label), part.new(f"PartDesign::{kind}", label)
    link(part, item, support_key(item), base, "Edge", [index])
    return item, base.Shape.Edges[index]


def guide_of(part: Model, label: str, anchor: Anchor) -> Any:
    """A datum whose z axis is the axis or the normal of what an anchor follows."""
    if anchor.edge:
        guide, edge = hung_on_edge(part, "Line", label, anchor.edge, anchor.of)
        guide.MapMode = "AxisOfCurvature" if isinstance(edge.Curve, Part.Circle) else "TwoPointLine"
    elif anchor.plane:
        guide = part.new("PartDesign::Plane", label)
        attach(part, label, guide, *anchor.plane)
    else:
        return part[str(anchor.axis)]
    part.document.recompute()
    return guide


def anchor_point(part: Model, name: str, anchor: Anchor) -> Any:
    label, at = f"{name} (point)", App.Vector(*anchor.at)
    if anchor.edge and not anchor.rim:
        point, edge = hung_on_edge(part, "Point", label, anchor.edge, anchor.of)
        if anchor.corner:
            point.MapMode = "OnEdge"
            point.MapPathParameter = int((edge.valueAt(edge.FirstParameter) - at).Length > NEAR)
        else:
            point.MapMode = "CenterOfCurvature" if isinstance(edge.Curve, Part.Circle) else "CenterOfMass"
    else:
        point = part.new("PartDesign::Point", label, Placement=App.Placement(at, App.Rotation()))
        if anchor.follows():
            guide = guide_of(part, f"{name} (point's guide)", anchor)
            origin = f"{guide.Name}.Placement.Base"
            work_out(point, "Vector", Along=normal_text(guide))
            work_out(point, "Float", Rise=f"({vector_text(at)} - {origin}) * Along")
            nearest = f"{vector_text(at)} - Along * Rise" if anchor.plane else f"{origin} + Along * Rise"
            point.setExpression(".Placement.Base", nearest)
    part.document.recompute()
    return point


def anchored(part: Model, kind: str, label: str, along: Anchor, through: Anchor) -> Any:
    """A datum "Line" or "Plane" with its origin at one anchor, and its z axis along another."""
    turn = App.Rotation(App.Vector(0, 0, 1), App.Vector(*along.at))
    item = part.new(f"PartDesign::{kind}", label, Placement=App.Placement(App.Vector(*through.at), turn))
    if along.follows():
        aim(item, normal_text(guide_of(part, f"{label} (guide)", along)))
    if through.follows():
        item.setExpression(".Placement.Base", f"{anchor_point(part, label, through).Name}.Placement.Base")
    part.document.recompute()
    return item
