"""Outlines that follow a sketch's lines and arcs: thin walls along them, and what lies beside a rib's."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

from bodies import SAME_POINT, FeatureError
from curves import Arc, Circle, Curve, Line
from sketches import Sketch


class Leg(NamedTuple):
    """A line, or an arc that runs counter-clockwise if its `sense` is 1, in its place in a run of curves."""

    name: str
    start: complex
    end: complex
    centre: complex = 0j
    sense: int = 0

    def heading(self, at: complex) -> complex:
        way = (at - self.centre) * 1j * self.sense if self.sense else self.end - self.start
        return way / abs(way)

    def sweep(self) -> float:
        turn = cmath.phase((self.end - self.centre) / (self.start - self.centre)) if self.sense else 0
        return turn * self.sense % math.tau

    def beside(self, left: float) -> "Leg":
        start, end = (at + 1j * left * self.heading(at) for at in (self.start, self.end))
        return self._replace(start=start, end=end)

    def turned_round(self) -> "Leg":
        return self._replace(start=self.end, end=self.start, sense=-self.sense)

    def curve(self) -> Curve:
        start, end, centre = ((point.real, point.imag) for point in (self.start, self.end, self.centre))
        if not self.sense:
            return Line(start, end)
        return Arc(start, end, centre) if self.sense > 0 else Arc(end, start, centre)


def legs_backwards(legs: list[Leg]) -> list[Leg]:
    return [leg.turned_round() for leg in reversed(legs)]


def leg_runs(drawn: Sketch) -> Iterator[list[Leg]]:
    """Lines and arcs end to end, broken wherever more than two meet. Each runs the way of its oldest curve."""
    own = ((name, curve.points) for name, curve in drawn.curves.items() if isinstance(curve, Line | Arc))
    left = [Leg(name, it["start"], it["end"], it.get("centre", 0j), int("centre" in it)) for name, it in own]
    left = [leg for leg in left if abs(leg.end - leg.start) >= SAME_POINT]
    ends = [end for leg in left for end in (leg.start, leg.end)]

    def onward(here: complex) -> Iterator[Leg]:
        while sum(abs(end - here) <= SAME_POINT for end in ends) == 2:
            ways = [(leg, way) for leg in left for way in (leg, leg.turned_round())]
            found = [(leg, way) for leg, way in ways if abs(way.start - here) <= SAME_POINT]
            if not found:
                return
            left.remove(found[0][0])
            here = found[0][1].end
            yield found[0][1]

    while left:
        first = left.pop(0)
        after = list(onward(first.end))
        yield [*legs_backwards(list(onward(first.start))), first, *after]


def leg_meetings(first: Leg, second: Leg) -> list[complex]:
    """Where their whole lines or circles meet."""
    if first.sense and not second.sense:
        return leg_meetings(second, first)
    point, way, radius = first.start, first.heading(first.start), abs(second.start - second.centre)
    if not second.sense:
        other = second.heading(second.start)
        slant = (way / other).imag
        return [point + way * ((second.start - point) / other).imag / slant] if slant else []
    if first.sense:  # Two circles meet where their radical line meets either.
        apart = second.centre - first.centre
        share = (1 + (abs(first.start - first.centre) ** 2 - radius**2) / abs(apart) ** 2) / 2
        point, way = first.centre + apart * share, 1j * apart / abs(apart)
    foot = (second.centre - point) / way
    spare = radius**2 - foot.imag**2
    return [point + way * (foot.real + sign * math.sqrt(spare)) for sign in (1, -1) if spare >= 0]


def legs_beside(legs: list[Leg], left: float, is_closed: bool) -> list[Leg]:
    """So far to their left, with mitred corners."""
    shifted = [leg.beside(left) for leg in legs]
    mitred = list(shifted)
    for place in range(0 if is_closed else 1, len(legs)):
        before, after = shifted[place - 1], shifted[place]
        corners = [before.end] if abs(before.end - after.start) < SAME_POINT else leg_meetings(before, after)
        if not corners:
            raise FeatureError(f"the wall runs into itself at {after.name}")
        corner = min((abs(2 * it - before.end - after.start), it.real, it.imag) for it in corners)
        mitred[place - 1] = mitred[place - 1]._replace(end=complex(*corner[1:]))
        mitred[place] = mitred[place]._replace(start=complex(*corner[1:]))
    for old, new in zip(legs, mitred):
        room = abs(old.start - old.centre) - left * old.sense
        room = room if old.sense else ((new.end - new.start) / old.heading(old.start)).real
        if room < SAME_POINT or abs(new.sweep() - old.sweep()) > math.pi:
            raise FeatureError(f"the wall runs into itself at {old.name}")
    return mitred


def walls_of(drawn: Sketch, left: float, right: float) -> list[Sketch]:
    """The outline of a wall along each run of curves. The left of a loop is its inside."""
    if min(left, right) < 0 or left + right < 10 * SAME_POINT:
        raise FeatureError("its wall has no thickness, or a negative one")
    outlines: list[dict[str, Curve]] = []
    sides = {"left": left, "right": -right}
    for name, curve in drawn.curves.items():
        if isinstance(curve, Circle):
            centre = (curve.points["centre"].real, curve.points["centre"].imag)
            outlines.append({f"{name}.{word}": Circle(centre, curve.radius - by) for word, by in sides.items()})
    for legs in leg_runs(drawn):
        is_closed = abs(legs[0].start - legs[-1].end) <= SAME_POINT
        bulges = (leg.sense * abs(leg.start - leg.centre) ** 2 * (leg.sweep() - math.sin(leg.sweep())) for leg in legs)
        area = sum(bulges) + sum((leg.start.conjugate() * leg.end).imag for leg in legs)
        legs = legs_backwards(legs) if is_closed and area < 0 else legs
        faces = {word: legs_beside(legs, by, is_closed) for word, by in sides.items()}
        outlines.append({f"{leg.name}.{word}": leg.curve() for word, face in faces.items() for leg in face})
        for place, word in () if is_closed else ((0, "start"), (-1, "end")):
            tip = Leg("", *(getattr(face[place], word) for face in faces.values()))
            outlines[-1][f"{legs[place].name}.{word}"] = tip.curve()
    return [Sketch(drawn.name, drawn.plane, curves, drawn.guides) for curves in outlines]


def rib_outline(legs: list[Leg], centre: complex, radius: float) -> dict[str, Curve]:
    """The part of a circle that lies to their left, where they go straight on. Spaces keep its names apart."""

    def onward(leg: Leg) -> Leg:
        way = leg.heading(leg.end)
        foot = (centre - leg.end) / way
        end = leg.end + way * (foot.real + math.sqrt(radius**2 - foot.imag**2))
        return Leg(leg.name, leg.end, end) if leg.sense else leg._replace(end=end)

    for _ in range(2):
        legs = legs_backwards([*legs[: None if legs[-1].sense else -1], onward(legs[-1])])
    rim = Leg("Rim", legs[-1].end, legs[0].start, centre, 1)
    return {f"{leg.name}{' ' * place}": leg.curve() for place, leg in enumerate([*legs, rim])}
