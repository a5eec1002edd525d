"""Holes, the sketches that place them, and their threads."""

from __future__ import annotations

from typing import Any, NamedTuple, Sequence

import FreeCAD as App

from documents import Model, Number
from drawings import CENTRE, ORIGIN, sketch
from outlines import Pair, circle
from planes import Support
from shaping import THROUGH_ALL
from solids import keep_or_freeze


def centres_name(part: Model, name: str) -> str:
    centre = f"{name} (centre)"
    while centre in part.objects:
        centre += "_"
    return centre


class AtPoint(NamedTuple):
    """At the origin of `at`, until x, y or z changes."""

    on: Support
    at: Any
    centre: Sequence[Number]

    def profile(self, part: Model, name: str) -> Any:
        own, kinds = centres_name(part, name), (("Across", "DistanceX"), ("Up", "DistanceY"))
        offsets = {key: (kind, ORIGIN, ("Rim", CENTRE), 0) for key, kind in kinds}
        sketch(part, own, self.on, self.at, {"Rim": circle((0, 0), 1)}, dimensions=offsets)
        for axis, value in zip("xyz", self.centre):
            part.drive(part[own], f"Centre{axis.upper()}", f"{name}.{axis}", value, "Distance")
        for key, way in zip(offsets, (App.Vector(1, 0, 0), App.Vector(0, 1, 0))):
            shares = zip("XYZ", self.at.Base, self.at.Rotation.multVec(way))
            terms = (f"(Centre{axis} - ({start!r} mm)) * ({by!r})" for axis, start, by in shares if abs(by) > 1e-12)
            part[own].setExpression(f"Constraints.{key}", " + ".join(terms))
        return part[own]


class FromEdges(NamedTuple):
    """Each baseline is a point on an edge, that edge as the sketch sees it, the distance, and any formula."""

    on: Support
    at: Any
    baselines: Sequence[tuple[Any, ...]]

    def profile(self, part: Model, name: str) -> Any:
        own, baselines = centres_name(part, name), dict(zip(("distance", "distance2"), self.baselines))
        edges = {key: (point, seen) for key, (point, seen, *_) in baselines.items()}
        sizes = {key: ("Distance", ("Rim", CENTRE), key, *baseline[2:]) for key, baseline in baselines.items()}
        sketch(part, own, self.on, self.at, {"Rim": circle((0, 0), 1)}, edges=edges, dimensions=sizes)
        part.in_features.update({f"{name}.{key}": part.in_features[f"{own}.{key}"] for key in baselines})
        return part[own]


class AtCircles(NamedTuple):
    drawn: str
    reverse: bool = False

    def profile(self, part: Model, name: str) -> Any:
        return part[self.drawn]


class Centres(NamedTuple):
    on: Support
    at: Any
    points: Sequence[Pair]

    def profile(self, part: Model, name: str) -> Any:
        own, rims = centres_name(part, name), {f"Rim{serial}": circle(at, 0.1) for serial, at in enumerate(self.points)}
        sketch(part, own, self.on, self.at, rims, constraints=[("Block", rim) for rim in rims])
        return part[own]


class Tap(NamedTuple):
    series: str
    nominal: str
    pitch: float
    left_handed: bool = False
    modelled: bool = False

    def cut_in(self, item: Any, name: str) -> None:
        """FreeCAD's releases differ in whether a size's name ends in its pitch."""
        item.ThreadType = self.series
        sizes = ((size, *size.partition("x")[::2]) for size in item.getEnumerationsOfProperty("ThreadSize"))
        alike = (size for size, own, pitch in sizes if own == self.nominal and float(pitch or self.pitch) == self.pitch)
        size = next(alike, None)
        if size is None:
            item.ThreadType = "None"
            App.Console.PrintWarning(f"{name}: this FreeCAD has no {self.nominal} thread, so it is left out.\n")
            return
        item.ThreadSize, item.Threaded, item.ModelThread = size, True, self.modelled
        item.ThreadDirection = "Left" if self.left_handed else "Right"


def hole(
    part: Model,
    name: str,
    seat: Any,
    radius: Number,
    depth: Number,
    thread: Tap | None = None,
    apart: bool = False,
    **sizes: Number,
) -> None:
    """FreeCAD's own sizes follow `Radius`, `Length` and `HeadRadius`."""
    profile = seat.profile(part, name)
    item = part.new("PartDesign::Hole", name, Profile=profile, Reversed=getattr(seat, "reverse", False), Refine=True)
    if thread:
        thread.cut_in(item, name)
        item.ThreadDepthType = "Dimension" if "thread_depth" in sizes else "Hole Depth"
    item.DrillPoint = "Angled" if "tip_angle" in sizes else "Flat"
    item.HoleCutType = "Counterbore" if "head_depth" in sizes else "Countersink" if "head_angle" in sizes else "None"
    if thread and "head_radius" in sizes:
        item.HoleCutCustomValues, item.HoleCutDepth = True, 0
    part.drive(item, "Radius", f"{name}.radius", radius)
    item.setExpression("Diameter", "2 * Radius")
    if depth == THROUGH_ALL:
        item.DepthType = "ThroughAll"
    else:
        part.drive(item, "Length", f"{name}.depth", depth)
        item.setExpression("Depth", "Length")
    keys = {
        "tip_angle": "DrillPointAngle",
        "head_radius": "HeadRadius",
        "head_depth": "HoleCutDepth",
        "head_angle": "HoleCutCountersinkAngle",
        "thread_depth": "ThreadDepth",
    }
    if thread and "head_angle" in sizes:  # On opening a document, FreeCAD resets the angle to its thread's usual one.
        part.drive(item, "HeadAngle", f"{name}.head_angle", sizes.pop("head_angle"), "Angle")
        item.setExpression("HoleCutCountersinkAngle", "HeadAngle")
    for parameter, size in sizes.items():
        part.drive(item, keys[parameter], f"{name}.{parameter}", size)
    if "head_radius" in sizes:
        item.setExpression("HoleCutDiameter", "2 * HeadRadius")
    keep_or_freeze(part, name, item, True, apart)
