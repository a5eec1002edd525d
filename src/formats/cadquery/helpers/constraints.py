"""Going to a sketch's nearest solution in steps, so that nothing turns inside out on the way."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from bodies import SAME_DIRECTION, SAME_POINT, FeatureError, Part, feature
from curves import Arc, Line
from equations import System
from solver import Equation, all_met, settled, span_of


def shape_wishes(system: System, values: list[float]) -> list[Equation]:
    """Wishes that keep each curve's shape. Short curves are stiffer, so that a squeeze is shared out."""
    sized = []
    for name, curve in system.curves.items():
        if system.of(name, *curve.points)[0] in system.fixed:
            continue
        if curve.radius:
            slots = system.of(name, "radius")
            sized.append((Equation("value", slots, values[slots[0]]), values[slots[0]]))
        if "start" in curve.points:
            slots = system.of(name)
            chord = abs(span_of(values, slots))
            spokes = [Equation("turn", system.of(name, "centre", "start", "centre", "end"))] if curve.radius else []
            for wish in spokes or [Equation("gap", slots[::2]), Equation("gap", slots[1::2])]:
                sized.append((wish._replace(target=wish.miss(values)), chord))
    sized = [(wish, size) for wish, size in sized if size > SAME_POINT]
    shortest = min((size for _, size in sized), default=0)
    return [wish._replace(weight=0.02 * math.sqrt(shortest / size)) for wish, size in sized]


def is_mild(system: System, before: list[float], after: list[float]) -> bool:
    """Whether one step leaves every curve alive and facing much the same way."""
    sizes = []
    for name, curve in system.curves.items():
        if curve.radius:
            sizes.append([values[system.of(name, "radius")[0]] for values in (before, after)])
        if isinstance(curve, Line | Arc):
            old, new = (span_of(values, system.of(name)) for values in (before, after))
            sizes.append([abs(old), abs(new)])
            if isinstance(curve, Line) and (old.conjugate() * new).real < 0.7 * abs(old * new):
                return False
        if isinstance(curve, Arc):
            spokes = [[span_of(v, system.of(name, "centre", end)) for end in ("start", "end")] for v in (before, after)]
            was, now = (cmath.phase(start.conjugate() * end) % math.tau for start, end in spokes)
            if abs(now - was) >= math.pi / 2:
                return False
    return all(old <= SAME_POINT or new > max(SAME_POINT, old * 0.02) for old, new in sizes)


def corner_sines(system: System, before: list[float], after: list[float]) -> list[tuple[float, float]]:
    """The sine of each corner between two lines, before and after."""
    lines = [system.of(name) for name, curve in system.curves.items() if isinstance(curve, Line)]
    ends = sorted(
        ([round(system.values[slot], 8) for slot in line[end : end + 2]], line) for line in lines for end in (0, 2)
    )

    def sine(values: list[float], a: Sequence[int], b: Sequence[int]) -> float:
        return math.sin(cmath.phase(span_of(values, a).conjugate() * span_of(values, b)))

    return [(sine(before, a, b), sine(after, a, b)) for (here, a), (there, b) in pairwise(ends) if here == there]


def approach(system: System, keep_shapes: bool) -> list[float] | None:
    """Goes to a distant solution in steps, so that nothing turns inside out on the way."""
    steps = max(1, *(equation.steps_needed(system.values) for equation in system.equations))
    step = longest = 1 / min(math.ceil(steps - 1e-9), 16)
    values, done = system.values, 0.0
    for _ in range(200):
        share = 1 if done + step > 1 - 1e-9 else done + step
        staged = [equation.part_way(system.values, share, not keep_shapes) for equation in system.equations]
        after = settled(staged, shape_wishes(system, values) if keep_shapes else [], values, system.fixed)
        # A corner may straighten and bend the other way, but only a short step shows that it was no leap.
        flips = (
            old * new < 0 and min(abs(old), abs(new)) > SAME_DIRECTION
            for old, new in corner_sines(system, values, after)
        )
        if (
            all_met(staged, after)
            and is_mild(system, values, after)
            and not (share - done > longest / 7 and any(flips))
        ):
            if share == 1:
                return after
            values, done, step = after, share, min(step * 1.5, longest)
        elif share - done <= longest / (128 if keep_shapes else 10):
            break
        else:
            step = (share - done) / 2
    return None


def solution(system: System) -> list[float] | None:
    """The nearest, unless it flattens corners that keeping the curves' shapes would spare."""

    def flattened(values: list[float]) -> int:
        return sum(abs(old) > 0.1 and new / old < 0.1 for old, new in corner_sines(system, system.values, values))

    nearest = approach(system, keep_shapes=False)
    if nearest and not flattened(nearest):
        return nearest
    return min(
        (values for values in (nearest, approach(system, keep_shapes=True)) if values), key=flattened, default=None
    )


@feature
def constrain(part: Part, name: str, rules: Sequence[tuple[Any, ...]], fixed: Sequence[str] = ()) -> None:
    """Meets the constraints and dimensions by moving the sketch's curves least. `fixed` curves stay put."""
    drawn = part.needs(name)
    curves = drawn.curves | drawn.guides
    for _ in range(4):  # An angle is read from where its lines cross, which solving can move.
        system = System(curves, fixed, rules)
        if all_met(system.equations, system.values):
            return
        values = solution(system)
        if values is None:
            break
        for own, curve in curves.items():
            curve.points = {key: complex(*(values[slot] for slot in system.of(own, key))) for key in curve.points}
            curve.radius = curve.radius and values[system.of(own, "radius")[0]]
    raise FeatureError("its constraints and dimensions cannot hold together")
