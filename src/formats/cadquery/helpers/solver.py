"""Meeting a sketch's equations by moving its curves least."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

MET = 1e-7  # An equation missed by less than this is met.


class Equation(NamedTuple):
    """`slots` are places in the list of values: x and y of each point, and then any single values."""

    kind: str
    slots: tuple[int, ...]
    target: float = 0
    weight: float = 1

    def miss(self, values: Sequence[float]) -> float:
        """In millimetres, or for a turn in radians."""
        v = [values[slot] for slot in self.slots]
        a, b, c, d, *_ = [*map(complex, v[::2], v[1::2]), 0j, 0j, 0j, 0j]
        along = (b - a) / abs(b - a) if a != b else 1
        match self.kind:
            case "same" | "gap":
                return v[1] - v[0] - self.target
            case "value" | "stay":
                return v[0] - self.target
            case "halfway":
                return v[0] - (v[1] + v[2]) / 2
            case "length":
                return abs(b - a) - self.target
            case "on round":
                return abs(b - a) - v[4]
            case "equal":
                return abs(b - a) - abs(d - c)
            case "turn":
                return cmath.phase((d - c) / along / cmath.rect(1, self.target))
            case "offset":
                return ((c - a) / along).imag - self.target
            case "touch line":
                return ((c - a) / along).imag * self.target - v[6]
            case "touch round":
                return v[4] + v[5] * self.target - abs(b - a)
        mirrored = a + ((c - a) / along).conjugate() * along - d
        return mirrored.real if self.kind == "mirror x" else mirrored.imag

    def residual(self, values: Sequence[float]) -> float:
        if self.kind != "turn":
            return self.miss(values) * self.weight
        a, b = (abs(span_of(values, self.slots[first : first + 4])) for first in (0, 4))
        return math.sin(self.miss(values)) * 2 * a * b / (a + b or 1) * self.weight

    def part_way(self, start: Sequence[float], share: float, by_ratio: bool) -> "Equation":
        """By equal ratios, the last step of a great shrinking is as mild as the first."""
        miss = self.miss(start)
        if share >= 1 or abs(miss) < 1e-9 or self.kind not in ("same", "gap", "value", "length", "offset", "turn"):
            return self
        ratio = 1 + miss / self.target if by_ratio and self.target and self.kind != "turn" else 0
        target = self.target * ratio ** (1 - share) if ratio > 1e-6 else self.target + miss * (1 - share)
        return Equation("gap" if self.kind == "same" else self.kind, self.slots, target)

    def steps_needed(self, values: Sequence[float]) -> float:
        """To meet it without a leap to a mirrored solution."""
        if self.kind in ("length", "value"):
            return abs(math.log2(max(1 + self.miss(values) / self.target, 1e-9)))
        return abs(self.miss(values)) / 0.4 if self.kind == "turn" else 0


def span_of(values: Sequence[float], slots: Sequence[int]) -> complex:
    return complex(values[slots[2]] - values[slots[0]], values[slots[3]] - values[slots[1]])


def grouped(count: int, links: Iterable[Sequence[int]]) -> list[int]:
    """For each number below `count`, the least that it is linked to, however indirectly."""
    roots = list(range(count))
    for link in links:
        linked = {roots[member] for member in link}
        least = min(linked, default=0)
        roots = [least if root in linked else root for root in roots]
    return roots


def descend(equations: list[Equation], values: list[float], fixed: set[int]) -> None:
    """Levenberg-Marquardt, damped so lightly that each step is the shortest one that would do."""
    slots = sorted({slot for equation in equations for slot in equation.slots})
    columns = {slot: column for column, slot in enumerate(slots)}
    damping = min(1e-4, *(equation.weight**2 * 1e-2 for equation in equations))
    equations = equations + [Equation("value", (slot,), values[slot]) for slot in slots if slot in fixed]
    now = list(values)
    misses = np.array([equation.residual(now) for equation in equations])
    for _ in range(40):
        if np.abs(misses).max() < MET / 1000:
            break
        slopes = np.zeros((len(equations), len(slots)))
        for row, equation in enumerate(equations):
            for slot in set(equation.slots):
                middle = now[slot]
                for nudge in (1e-5, -1e-5):
                    now[slot] = middle + nudge
                    slopes[row, columns[slot]] += equation.residual(now) / (2 * nudge)
                now[slot] = middle
        left, sizes, right = np.linalg.svd(slopes, full_matrices=False)
        sizes[sizes < 1e-7] = 0  # Smaller slopes are rounding, and would push about whatever is free.
        tried = list(now)
        for slot, change in zip(slots, right.T @ (sizes / (sizes**2 + damping) * (left.T @ misses))):
            tried[slot] -= float(change)
        after = np.array([equation.residual(tried) for equation in equations])
        if max(abs(a - b) for a, b in zip(tried, now)) < MET / 1e4:
            break
        if after @ after < misses @ misses:
            now, misses, damping = tried, after, max(damping / 10, 1e-12)
        else:
            damping *= 10
    for slot in set(slots) - fixed:
        values[slot] = now[slot]


def all_met(equations: Iterable[Equation], values: Sequence[float]) -> bool:
    return all(abs(equation.miss(values)) < MET for equation in equations)


def settled(equations: list[Equation], wishes: list[Equation], start: list[float], fixed: set[int]) -> list[float]:
    """One leap towards a solution. Equal values become one, and groups that share none are solved apart."""
    same = grouped(len(start), (equation.slots for equation in equations if equation.kind == "same"))
    members: dict[int, list[int]] = {}
    for slot in sorted(range(len(start)), key=lambda slot: slot not in fixed):
        members.setdefault(same[slot], []).append(slot)
    roots = [slot if slot in fixed else members[same[slot]][0] for slot in range(len(start))]
    values = list(start)
    for equal in members.values():
        if equal[0] not in fixed:
            values[equal[0]] = (min(start[slot] for slot in equal) + max(start[slot] for slot in equal)) / 2
    merged = [
        it._replace(slots=tuple(roots[slot] for slot in it.slots)) for it in equations + wishes if it.kind != "same"
    ]
    free = [[slot for slot in equation.slots if slot not in fixed] for equation in merged]
    cluster_of = grouped(len(start), free)
    clusters: dict[int, list[Equation]] = {}
    for equation, slots in zip(merged, free):
        if slots:
            clusters.setdefault(cluster_of[slots[0]], []).append(equation)
    for cluster in clusters.values():
        for wanted in (cluster, [equation for equation in cluster if equation.weight == 1]):
            if not all_met(wanted, values):
                descend(wanted, values, fixed)
    return [values[root] for root in roots]
