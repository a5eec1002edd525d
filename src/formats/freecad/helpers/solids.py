"""Steps that Part Design cannot take, made of the Part workbench's objects and fed back into the body."""

from __future__ import annotations

import os
import tempfile
from typing import Any, Sequence

import FreeCAD as App
import Part

from documents import FeatureError, Model


def carry(part: Model, name: str, result: Any, tool: Any = None, cut: bool = False) -> None:
    """Makes `result` the body's shape, by an expression, so that it stays live in a saved document."""
    kind = "Subtractive" if cut else "Additive"
    part.keep(name, result)
    carrier = part.new(f"PartDesign::Feature{kind}Python", f"{name} (result)")
    carrier.setExpression("Shape", f"{result.Name}.Shape")
    if tool:
        carrier.setExpression("AddSubShape", f"{tool.Name}.Shape")
    if App.GuiUp:
        carrier.ViewObject.Proxy = 0
    part.objects[name].pop()
    part.keep(name, carrier)


def fused(part: Model, label: str, shapes: Sequence[Any]) -> Any:
    return shapes[0] if len(shapes) == 1 else part.new("Part::MultiFuse", label, Shapes=list(shapes), Refine=True)


def combine(part: Model, name: str, tools: Sequence[Any], cut: bool = False) -> None:
    base, tool = part.body.Tip, fused(part, f"{name} (tool)", tools)
    if cut:
        carry(part, name, part.new("Part::Cut", f"{name} (cut)", Base=base, Tool=tool, Refine=True), tool, cut)
    else:
        carry(part, name, fused(part, f"{name} (union)", [base, tool] if base else [tool]), tool)


def keeps(part: Model, name: str, item: Any) -> bool:
    """Keeps a Part Design feature that works, and otherwise takes it away for another try."""
    if part.takes(name, item):
        return True
    App.Console.PrintWarning(f"{name}: Part Design could not make it, so the Part workbench does.\n")
    part.discard(item)
    return False


def keep_or_freeze(part: Model, name: str, item: Any, cut: bool, apart: bool) -> None:
    """Before FreeCAD 1.0 a feature fails on several solids, or drops all but one, after making its own shape."""
    if apart and not part.holds_several_solids:
        part.document.recompute()
    elif part.takes(name, item):
        return
    if item.AddSubShape.isNull():
        raise FeatureError(f"{name}: FreeCAD could not make it: {item.getStatusString()}")
    App.Console.PrintWarning(f"{name}: Part Design could not apply it, so it is a fixed shape.\n")
    shape = item.AddSubShape.copy()
    shape.Placement = item.Placement.multiply(shape.Placement)
    part.discard(item)
    combine(part, name, [part.new("Part::Feature", name, Shape=Part.makeCompound([shape]))], cut)


def solids_in(step: Sequence[str]) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "solid.step")
        with open(path, "w", encoding="utf-8") as file:
            file.write("\n".join(step))
        return list(Part.read(path).Solids)


def fixed_tools(part: Model, name: str, groups: Sequence[tuple[str, Sequence[str]]]) -> None:
    """Each group is "add" or "cut", and the lines of a STEP file. The shapes may overlap, so they go in turn."""
    result = part.body.Tip
    for effect, step in groups:
        for solid in solids_in(step):
            tool = part.new("Part::Feature", f"{name} (tool)", Shape=Part.makeCompound([solid]))
            kind = "Part::Cut" if effect == "cut" else "Part::Fuse"
            result = part.new(kind, f"{name} ({effect})", Base=result, Tool=tool, Refine=False)
    result.Label, result.Refine = name, True
    carry(part, name, result)


def imported(part: Model, name: str, step: Sequence[str], cut: bool = False) -> None:
    solids = solids_in(step)
    labels = [name] + [f"{name} ({serial + 1})" for serial in range(1, len(solids))]
    shapes = [Part.makeCompound([solid]) for solid in solids]
    combine(part, name, [part.new("Part::Feature", label, Shape=shape) for label, shape in zip(labels, shapes)], cut)
