"""Constraints and dimensions as equations."""

import math
from collections.abc import Sequence
from typing import Any

from bodies import FeatureError, positive
from curves import Arc, Curve
from solver import Equation, grouped, span_of

Slots = tuple[int, ...]


class System:
    """A sketch's points and radii as numbered values, and its rules as equations on them."""

    def __init__(self, curves: dict[str, Curve], fixed: Sequence[str], rules: Sequence[tuple[Any, ...]]) -> None:
        self.curves, self.values, self.fixed = curves, [0.0, 0.0], {0, 1}
        self.at: dict[str, Slots] = {"origin": (0, 1)}
        self.equations: list[Equation] = []
        for name, curve in curves.items():
            numbers = {key: [point.real, point.imag] for key, point in curve.points.items()}
            for key, own in (numbers | ({"radius": [curve.radius]} if curve.radius else {})).items():
                self.at[f"{name}/{key}"] = slots = tuple(range(len(self.values), len(self.values) + len(own)))
                self.values += own
                self.fixed.update(slots if name in fixed else ())
            if isinstance(curve, Arc) and name not in fixed:
                self.equations += [self.lowered("on", f"{name}/{end}", name)[0] for end in ("start", "end")]
        pairs = ([self.at[spot][0] for spot in rule[1:]] for rule in rules if rule[0] == "coincident")
        self.joints = grouped(len(self.values), pairs)
        self.riders = [rule[1:] for rule in rules if rule[0] == "on"]
        self.equations += [equation for rule in rules for equation in self.lowered(*rule)]

    def of(self, name: str, *keys: str) -> Slots:
        """The slots of a curve's points: by default, its ends."""
        return tuple(slot for key in keys or ("start", "end") for slot in self.at[f"{name}/{key}"])

    def turn(self, first: Slots, second: Slots) -> complex:
        return span_of(self.values, first).conjugate() * span_of(self.values, second)

    def side(self, first: Slots, second: Slots) -> float:
        return -1 if self.turn(first, second).imag < 0 else 1

    def aligned(self, first: Slots, second: Slots, square: bool) -> Equation:
        opposed = math.pi if self.turn(first, second).real < 0 else 0
        return Equation("turn", first + second, math.pi / 2 * self.side(first, second) if square else opposed)

    def lowered(self, kind: str, a: str, b: Any = None, c: Any = None) -> list[Equation]:
        """Every choice of side is made here, from where the curves are now."""
        at, of = self.at, self.of
        match kind:
            case "coincident":
                return [Equation("same", pair) for pair in zip(at[a], at[b])]
            case "concentric":
                return self.lowered("coincident", f"{a}/centre", f"{b}/centre")
            case "on" if self.curves[b].radius:
                return [Equation("on round", at[a] + of(b, "centre", "radius"))]
            case "on":
                return [Equation("offset", of(b) + at[a])]
            case "horizontal" | "vertical":
                return [Equation("same", of(a)[kind == "horizontal" :: 2])]
            case "parallel" | "perpendicular":
                return [self.aligned(of(a), of(b), kind == "perpendicular")]
            case "tangent":
                return [self.tangency(a, b) if self.curves[b].radius else self.tangency(b, a)]
            case "equal" if self.curves[a].radius:
                return self.lowered("coincident", f"{a}/radius", f"{b}/radius")
            case "equal":
                return [Equation("equal", of(a) + of(b))]
            case "symmetric":
                return [Equation(f"mirror {axis}", of(c) + at[a] + at[b]) for axis in "xy"]
            case "midpoint":
                return [Equation("halfway", (at[a] + of(b))[axis::2]) for axis in (0, 1)]
            case "level" | "upright":
                return [Equation("same", (at[a] + at[b])[kind == "level" :: 2])]
            case "collinear":
                return [Equation("offset", of(a) + of(b, end)) for end in ("start", "end")]
            case "locked" | "pinned":
                own = [slots for spot, slots in at.items() if spot == a or spot.rpartition("/")[0] == a]
                return [Equation("stay", (slot,), self.values[slot]) for slots in own for slot in slots]
            case "length":
                return [Equation("length", of(a), positive(f"length of {a}", b))]
            case "radius":
                return [Equation("value", of(a, "radius"), positive(f"radius of {a}", b))]
            case "diameter":
                return [Equation("value", of(a, "radius"), positive(f"diameter of {a}", b) / 2)]
            case "distance":
                return [Equation("length", at[a] + at[b], positive(f"distance from {a} to {b}", c))]
            case "width" | "height" if c >= 0:
                first, last = (at[a] + at[b])[kind == "height" :: 2]
                return [Equation("gap", (first, last), -c if self.values[last] < self.values[first] else c)]
            case "offset" if c >= 0:
                return [Equation("offset", of(b) + at[a], c * self.side(of(b), of(b, "start") + at[a]))]
            case "angle" if 0 <= c <= 180:
                arms = self.from_corner(a, b)
                return [Equation("turn", arms[0] + arms[1], math.radians(c) * self.side(*arms))]
        raise FeatureError(f"the {kind} between {a} and {b} cannot be {c}")

    def from_corner(self, a: str, b: str) -> list[Slots]:
        """Two lines, each directed away from its end nearer to where they cross."""
        (p, q), (r, s) = (self.curves[name].points.values() for name in (a, b))
        across = self.turn(self.of(a), self.of(b))
        if abs(across.imag) > 1e-9 * abs(across):
            flips = [((r - p).conjugate() * arm).imag / across.imag > 0.500001 for arm in (s - r, q - p)]
        else:
            flips = min(
                ([i, j] for i in (False, True) for j in (False, True)), key=lambda f: abs((p, q)[f[0]] - (r, s)[f[1]])
            )
        return [self.of(name, "end", "start") if flip else self.of(name) for name, flip in zip((a, b), flips)]

    def tangency(self, a: str, b: str) -> Equation:
        """`b` is round. Where the curves are held together a distance has no slope, so it is posed as an angle."""

        def joints_on(name: str) -> list[int]:
            spots = [f"{name}/start", f"{name}/end", *(spot for spot, curve in self.riders if curve == name)]
            return [self.joints[self.at[spot][0]] for spot in spots if spot in self.at]

        is_line, centre = not self.curves[a].radius, self.of(b, "centre")
        contacts = [(joint, joint + 1) for joint in joints_on(a) if joint in joints_on(b)]
        turns = [
            self.aligned(self.of(a) if is_line else self.of(a, "centre") + at, centre + at, is_line) for at in contacts
        ]
        if turns:
            return min(turns, key=lambda turn: abs(turn.miss(self.values)))
        if is_line:
            side = self.side(self.of(a), self.of(a, "start") + centre)
            return Equation("touch line", self.of(a) + self.of(b, "centre", "radius"), side)
        large, small = (b, a) if self.curves[a].radius < self.curves[b].radius else (a, b)
        slots = tuple(slot for key in ("centre", "radius") for name in (large, small) for slot in self.of(name, key))
        return Equation("touch round", slots, -1 if abs(span_of(self.values, slots)) < self.curves[large].radius else 1)
