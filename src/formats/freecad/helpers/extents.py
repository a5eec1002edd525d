"""Pads and pockets that are symmetric, tapered or go up to something."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import FreeCAD as App

from documents import Model, Number
from finding import Face
from links import link
from planes import Origin
from shaping import THROUGH_ALL, extrusion, pad_or_pocket
from solids import combine, keeps

NEXT = ("UpToFirst",)

LAST = ("UpToLast",)


class Side(NamedTuple):
    """One that goes up to something has the depth that it reaches in Inkform. A positive taper narrows it."""

    depth: Number
    is_second: bool = False
    symmetric: bool = False
    taper: Number | None = None
    up_to: Any = None
    offset: Number | None = None


def shaped_extrude(
    part: Model,
    name: str,
    profile: str,
    sides: Sequence[Side],
    volume: float,
    cut: bool = False,
    reverse: bool = False,
    apart: bool = False,
) -> None:
    """One feature for each side. `volume` is the part's afterwards, which shows whether FreeCAD stops where Inkform does."""
    for cap in ("start", "end"):
        part.caps[name, cap] = (part[profile], "")
    for label, side in zip((name, f"{name} (other side)"), sides):
        plain = [("", "", side.depth, reverse != side.is_second)]
        if part.holds_several_solids or not apart:
            base = part.body.Tip
            item = pad_or_pocket(part, label, part[profile], plain, cut)
            if side.symmetric:
                setattr(item, *(("SideType", "Symmetric") if hasattr(item, "SideType") else ("Midplane", True)))
            size_side(part, name, item, side, part[profile], reverse)
            if side.up_to is not None:
                stop_side(part, name, item, side, base, volume if side is sides[-1] else None)
            if keeps(part, name, item):
                continue
        item = extrusion(part, label, part[profile], plain)
        item.Symmetric = side.symmetric
        size_side(part, name, item, side, part[profile], reverse)
        if side.depth != THROUGH_ALL:
            item.setExpression("LengthFwd", "Length")
        if side.offset is not None:
            part.drive(item, "Offset", f"{name}.offset{'2' * side.is_second}", side.offset, "Distance")
        combine(part, name, [item], cut)


def size_side(part: Model, name: str, item: Any, side: Side, profile: Any, reverse: bool) -> None:
    suffix, cap = ("2", "start") if side.is_second else ("", "end")
    if side.depth != THROUGH_ALL:
        part.drive(item, "Length", f"{name}.depth{suffix}", side.depth)
        part.caps[name, cap] = (profile, f"{'-' if reverse != side.is_second else ''}{item.Name}.Length")
    if side.taper is not None:
        part.drive(item, "Taper", f"{name}.taper{suffix}", side.taper, "Angle")
        item.setExpression("TaperAngle", "-Taper")


def stop_side(part: Model, name: str, item: Any, side: Side, base: Any, volume: float | None) -> None:
    """FreeCAD tells the next face by the profile's middle alone. Where that goes wrong, the depth is fixed."""
    links, end = len(part.links), side.up_to
    item.Type = end[0] if end in (NEXT, LAST) else "UpToFace"
    if isinstance(end, Face):
        link(part, item, "UpToFace", base, "Face", [end.index_in(base.Shape, name)])
    elif item.Type == "UpToFace":
        item.UpToFace = (part.origin(f"{end.plane}_Plane") if isinstance(end, Origin) else part[end], [""])
    if side.offset is not None:
        part.drive(item, "Offset", f"{name}.offset{'2' * side.is_second}", side.offset, "Distance")
    part.document.recompute()
    if not item.isValid() or (volume and abs(sum(it.Volume for it in item.Shape.Solids) / volume - 1) > 1e-5):
        App.Console.PrintWarning(f"{name}: FreeCAD does not stop it where Inkform does, so its depth is fixed.\n")
        item.Type = "Length"
        del part.links[links:]
