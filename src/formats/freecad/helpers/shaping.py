"""Pads, pockets, revolutions, grooves, pipes and lofts."""

from __future__ import annotations

from typing import Any, Sequence

from documents import Model, Number
from solids import combine, keep_or_freeze, keeps

THROUGH_ALL = float("inf")


def extrude(
    part: Model,
    name: str,
    profile: str,
    depth: Number | None = None,
    depth2: Number | None = None,
    cut: bool = False,
    reverse: bool = False,
    apart: bool = False,
) -> None:
    """`apart` says that it leaves several solids."""
    sides = [("end", "depth", depth, reverse), ("start", "depth2", depth2, not reverse)]
    for cap, *_ in sides:
        part.caps[name, cap] = (part[profile], "")
    sides = [side for side in sides if side[2] is not None]
    is_mixed = len({side[2] == THROUGH_ALL for side in sides}) > 1
    groups = [[side] for side in sorted(sides, key=lambda side: side[2] == THROUGH_ALL)] if is_mixed else [sides]
    for label, group in zip((name, f"{name} (other side)"), groups):
        if part.holds_several_solids or not apart:
            item = pad_or_pocket(part, label, part[profile], group, cut)
            drive_sides(part, name, item, part[profile], group)
            if keeps(part, name, item):
                continue
        item = extrusion(part, label, part[profile], group)
        drive_sides(part, name, item, part[profile], group)
        for own, native in (("Length", "LengthFwd"), ("Length2", "LengthRev")):
            if own in item.PropertiesList:
                item.setExpression(native, own)
        combine(part, name, [item], cut)


def pad_or_pocket(part: Model, label: str, profile: Any, sides: Sequence[Any], cut: bool) -> Any:
    (_, _, depth, reverse), kind = sides[0], "Pocket" if cut else "Pad"
    item = part.new(f"PartDesign::{kind}", label, Profile=profile, Reversed=reverse != cut, Refine=True)
    if depth == THROUGH_ALL:
        item.Type = "ThroughAll"
    if len(sides) == 2 and hasattr(item, "SideType"):
        item.SideType = "Symmetric" if depth == THROUGH_ALL else "Two sides"
    elif len(sides) == 2 and depth == THROUGH_ALL:
        item.Midplane = True
    elif len(sides) == 2:
        item.Type = "TwoLengths"
    return item


def extrusion(part: Model, label: str, profile: Any, sides: Sequence[Any]) -> Any:
    _, _, depth, reverse = sides[0]
    item = part.new("Part::Extrusion", label, Base=profile, Solid=True, DirMode="Normal", Reversed=reverse)
    if depth == THROUGH_ALL:
        box = part.body.Tip.Shape.BoundBox
        box.add(profile.Shape.BoundBox)
        # Long enough for the part to grow tenfold.
        item.LengthFwd, item.LengthRev = 10 * box.DiagonalLength, 10 * box.DiagonalLength * (len(sides) - 1)
    return item


def drive_sides(part: Model, name: str, item: Any, profile: Any, sides: Sequence[Any]) -> None:
    for key, (cap, parameter, depth, reverse) in zip(("Length", "Length2"), sides):
        if depth != THROUGH_ALL:
            part.drive(item, key, f"{name}.{parameter}", depth)
            part.caps[name, cap] = (profile, f"{'-' if reverse else ''}{item.Name}.{key}")


def revolve(
    part: Model,
    name: str,
    profile: str,
    axis: str,
    angle: Number | None = None,
    angle2: Number | None = None,
    symmetric: bool = False,
    cut: bool = False,
    reverse: bool = False,
    apart: bool = False,
) -> None:
    base, sides = part[profile], [("angle", angle, reverse), ("angle2", angle2, not reverse)]
    turns = [(parameter, degrees, back) for parameter, degrees, back in sides if degrees is not None]
    for label, (parameter, degrees, back) in zip((name, f"{name} (other side)"), turns):
        if part.holds_several_solids or not apart:
            kind = "PartDesign::Groove" if cut else "PartDesign::Revolution"
            item = part.new(kind, label, Profile=base, ReferenceAxis=(base, [axis]), Reversed=back, Refine=True)
            item.Midplane = symmetric
            part.drive(item, "Angle", f"{name}.{parameter}", degrees)
            if keeps(part, name, item):
                continue
        local = base.getAxis(-2 if axis == "V_Axis" else int(axis[4:]))
        item = part.new("Part::Revolution", label, Source=base, Solid=True, Base=base.Placement.multVec(local.Base))
        item.Axis = base.Placement.Rotation.multVec(local.Direction) * (-1 if back else 1)
        item.Symmetric = symmetric
        part.drive(item, "Turn", f"{name}.{parameter}", degrees, "Angle")
        item.setExpression("Angle", "Turn")
        combine(part, name, [item], cut)


def sweep(part: Model, name: str, profile: str, path: str, cut: bool = False, apart: bool = False) -> None:
    kind = "PartDesign::SubtractivePipe" if cut else "PartDesign::AdditivePipe"
    item = part.new(kind, name, Profile=part[profile], Spine=part[path], Transition="Right corner", Refine=True)
    keep_or_freeze(part, name, item, cut, apart)


def loft(part: Model, name: str, sections: Sequence[str], cut: bool = False, apart: bool = False) -> None:
    kind = "PartDesign::SubtractiveLoft" if cut else "PartDesign::AdditiveLoft"
    first, *others = (part[section] for section in sections)
    keep_or_freeze(part, name, part.new(kind, name, Profile=first, Sections=others, Refine=True), cut, apart)
