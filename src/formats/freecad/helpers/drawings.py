"""Sketches, with their constraints and dimensions."""

from __future__ import annotations

import math
from typing import Any, Sequence

import FreeCAD as App
import Part
import Sketcher

from anchors import Anchor, anchor_point
from documents import FeatureError, Formula, Model, Triple, identifier
from finding import NEAR, distance, edge_index, tip_at
from links import Link
from planes import Support, attach

START = 1
END = 2
CENTRE = 3
ORIGIN = None


class Drawing:
    """A sketch being filled. A constraint cites a curve by its name, and a point as (name, START) or the like."""

    def __init__(self, part: Model, name: str) -> None:
        self.part, self.name = part, name
        self.item = part.new("Sketcher::SketchObject", name)
        self.numbers: dict[str, int] = {}
        self.backwards: set[str] = set()

    def add(self, curves: dict[str, Any], are_guides: bool) -> None:
        if curves:
            self.numbers.update(zip(curves, self.item.addGeometry(list(curves.values()), are_guides)))

    def project(self, edges: dict[str, tuple[Triple, Any]]) -> None:
        """An edge that FreeCAD projects otherwise than Inkform did becomes a fixed guide."""
        if not edges:
            return
        base = tip_at(self.part, next(iter(edges.values()))[0])
        indices: list[int] = []
        for name, (at, curve) in edges.items():
            is_elsewhere = (
                len(self.part.bodies) > 1 and distance(Part.makeCompound(base.Shape.Edges), App.Vector(*at)) > NEAR
            )
            index, number = -1 if is_elsewhere else edge_index(base.Shape, at, self.name), -3 - len(indices)
            if index not in (-1, *indices) and self.projects(base, index, number, name, curve):
                indices.append(index)
                self.numbers[name] = number
            else:
                App.Console.PrintWarning(f"{self.name}: {name} is fixed, and does not follow its edge.\n")
                self.add({name: curve}, True)
                self.item.addConstraint(Sketcher.Constraint("Block", self.numbers[name]))
        if indices:
            self.part.links.append(Link(self.item, "ExternalGeometry", base, "Edge", indices))

    def lay_on_axes(self, axes: dict[str, str]) -> None:
        """Holds the ends of guide lines to points on datum axes. FreeCAD 1.1 loses a link to the axis itself on opening."""
        ends = [(self.numbers[name], end, axis) for name, axis in axes.items() for end in (START, END)]
        for own, end, axis in ends:
            at = self.item.Placement.multVec(self.item.getPoint(own, end))
            point = anchor_point(self.part, f"{self.name} (axis)", Anchor(tuple(at), axis=axis))
            number = -3 - sum(len(parts) for _, parts in self.item.ExternalGeometry)
            self.item.addExternal(point.Name, "")
            self.item.addConstraint(Sketcher.Constraint("Coincident", own, end, number, START))
            for each in self.part.links:
                if each.owner is self.item and each.key == "ExternalGeometry":
                    each.others.append((point, ("",)))

    def projects(self, base: Any, index: int, number: int, name: str, curve: Any) -> bool:
        try:
            self.item.addExternal(base.Name, f"Edge{index + 1}")
        except ValueError:
            return False
        wanted = {START: curve.StartPoint, END: curve.EndPoint} if hasattr(curve, "StartPoint") else {}
        wanted.update({CENTRE: curve.Center} if hasattr(curve, "Center") else {})
        for is_backwards in (False, True):
            found = (self.item.getPoint(number, self.end(end, is_backwards)) for end in wanted)
            if all((point - other).Length < NEAR for point, other in zip(found, wanted.values())):
                self.backwards |= {name} if is_backwards else set()
                return True
        self.item.delExternal(-3 - number)
        return False

    @staticmethod
    def end(end: int, is_backwards: bool) -> int:
        return START + END - end if is_backwards and end != CENTRE else end

    def operands(self, cited: Sequence[Any]) -> list[float]:
        numbers: list[float] = []
        for each in cited:
            if each is ORIGIN:
                numbers += [-1, START]
            elif isinstance(each, str):
                numbers += [self.numbers[each]]
            elif isinstance(each, (int, float)):
                numbers += [float(each)]
            else:
                numbers += [self.numbers[each[0]], self.end(each[1], each[0] in self.backwards)]
        return numbers

    def constrain(self, constraints: Sequence[tuple[Any, ...]]) -> None:
        self.item.addConstraint([Sketcher.Constraint(kind, *self.operands(cited)) for kind, *cited in constraints])

    def measure(self, dimensions: dict[str, tuple[Any, ...]]) -> None:
        """Each is its kind, what it measures, its size, and any formula."""
        taken: set[str] = set()
        constraints, expressions = [], {}
        for name, (kind, *cited) in dimensions.items():
            formula = cited.pop() if isinstance(cited[-1], Formula) else None
            size = math.radians(cited.pop()) if kind == "Angle" else float(cited.pop())
            constraint = Sketcher.Constraint(kind, *self.operands(cited), size)
            constraint.Name = identifier(self.part, name, taken)
            constraints.append(constraint)
            path, unit = f"Constraints.{constraint.Name}", "deg" if kind == "Angle" else "mm"
            if formula:
                expressions[path] = f"({self.part.spelled(formula)}) * 1 {unit}"
            self.part.in_features[f"{self.name}.{name}"] = f"({self.item.Name}.{path} / (1 {unit}))"
        # All at once, since each call solves the sketch.
        self.item.addConstraint(constraints)
        for path, expression in expressions.items():
            self.item.setExpression(path, expression)

    def settle(self) -> None:
        """FreeCAD refuses a constraint that others imply, where Inkform may not."""
        while self.item.solve() != 0:
            unnamed = [index for index, constraint in enumerate(self.item.Constraints) if not constraint.Name]
            if not self.solves_without(unnamed):
                raise FeatureError(f"{self.name}: FreeCAD cannot solve its constraints")
            # Bisects for the first that it does not solve with.
            good, bad = 0, len(unnamed)
            while bad - good > 1:
                middle = (good + bad) // 2
                good, bad = (middle, bad) if self.solves_without(unnamed[middle:]) else (good, middle)
            index = unnamed[good]
            kind = self.item.Constraints[index].Type
            App.Console.PrintWarning(f"{self.name}: a {kind} constraint is left out, since others imply it.\n")
            self.item.delConstraint(index)

    def solves_without(self, indices: Sequence[int]) -> bool:
        for index in indices:
            self.item.setActive(index, False)
        solves: bool = self.item.solve() == 0
        for index in indices:
            self.item.setActive(index, True)
        return solves


def sketch(
    part: Model,
    name: str,
    on: Support,
    at: Any,
    curves: dict[str, Any],
    guides: dict[str, Any] | None = None,
    edges: dict[str, tuple[Triple, Any]] | None = None,
    axes: dict[str, str] | None = None,
    constraints: Sequence[tuple[Any, ...]] = (),
    dimensions: dict[str, tuple[Any, ...]] | None = None,
) -> None:
    drawing = Drawing(part, name)
    attach(part, name, drawing.item, on, at)
    part.document.recompute()
    drawing.add(curves, False)
    drawing.add(guides or {}, True)
    drawing.project(edges or {})
    drawing.lay_on_axes(axes or {})
    drawing.constrain(constraints)
    drawing.measure(dimensions or {})
    drawing.settle()
    part.keep(name, drawing.item)
