"""Writes the simpler recordings in macros/. Their strokes are synthetic: exact paths with a seeded wobble."""

import json
import math
import random
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

Point = Sequence[float]
SIZE = (1280, 800)


def dot(a: Point, b: Point) -> float:
    return sum(x * y for x, y in zip(a, b, strict=True))


class Recording:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.lines: list[dict[str, object]] = []

    def look(self, target: Point, yaw: float, pitch: float, mm_per_px: float) -> None:
        yaw, pitch = math.radians(yaw), math.radians(pitch)
        eye, self.up = (
            [round(part, 12) + 0.0 for part in (math.cos(yaw) * math.cos(p), math.sin(yaw) * math.cos(p), math.sin(p))]
            for p in (pitch, pitch + math.pi / 2)
        )
        self.right, self.target, self.scale = (-math.sin(yaw), math.cos(yaw), 0), target, mm_per_px
        view = {"target": target, "toward_eye": eye, "up": self.up, "mm_per_px": mm_per_px, "size": SIZE}
        self.lines.append({"view": view})

    def pixel(self, point: Point) -> Point:
        offset = [a - b for a, b in zip(point, self.target, strict=True)]
        return SIZE[0] / 2 + dot(offset, self.right) / self.scale, SIZE[1] / 2 - dot(offset, self.up) / self.scale

    def stroke(self, pixels: Sequence[Point], wobble: float = 0.8) -> None:
        phases = [self.random.uniform(0, math.tau) for _ in range(2)]
        points: list[Point] = []
        travelled = 0.0
        for start, end in pairwise(pixels):
            steps = max(1, round(math.dist(start, end) / 5))
            for step in range(1 if points else 0, steps + 1):
                travelled += math.dist(start, end) / steps
                at = [a + (b - a) * step / steps for a, b in zip(start, end, strict=True)]
                shaken = [a + wobble * math.sin(travelled / 23 + phase) for a, phase in zip(at, phases, strict=True)]
                points.append([round(shaken[0], 1), round(shaken[1], 1), round(travelled * 1.6)])
        self.lines.append({"stroke": points})

    def outline(self, points: Sequence[Point]) -> None:
        self.stroke([self.pixel(point) for point in [*points, points[0]]])

    def arrow(self, tail: Point, tip: Point) -> None:
        self.headed([self.pixel(tail), self.pixel(tip)])

    def headed(self, shaft: list[Point]) -> None:
        (x, y), (from_x, from_y) = shaft[-1], shaft[-2]
        back = math.atan2(from_y - y, from_x - x)
        left, right = ((x + 16 * math.cos(back + turn), y + 16 * math.sin(back + turn)) for turn in (0.55, -0.55))
        self.stroke([*shaft, left, (x, y), right], wobble=0.3)

    def check(self, tip: Point, pointing: Point, size: float = 40) -> None:
        (x, y), (dx, dy) = self.pixel(tip), pointing
        first, last = ((x - size * (dx + side * dy), y - size * (dy + side * dx)) for side in (0.45, -0.45))
        self.stroke([first, (x, y), last], wobble=0.3)

    def command(self, command: object) -> None:
        self.lines.append({"command": command})

    def save(self, name: str) -> None:
        self.lines[0] = {"version": 1, **self.lines[0]}
        text = "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in self.lines)
        (Path(__file__).parent.parent / "macros" / f"{name}.strokes").write_text(text)


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    angles = (math.radians(start + (end - start) * step / 48) for step in range(49))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a), centre[2]) for a in angles]


DOWN, UP, LEFT, RIGHT = (0, 1), (0, -1), (-1, 0), (1, 0)
ISOMETRIC = (-45, math.degrees(math.atan(0.5**0.5)))


def plate() -> None:
    """Ten strokes: a plate, a boss, a through hole and a rounded rim."""
    pen = Recording(1)
    pen.look((0, 0, 20), *ISOMETRIC, 0.25)
    pen.outline([(-60, -40, 0), (60, -40, 0), (60, 40, 0), (-60, 40, 0)])
    pen.arrow((0, 0, 0), (0, 0, 20))
    pen.check((0, -25, 20), DOWN)
    pen.outline(arc((-30, 0, 20), 16))
    pen.arrow((-30, 0, 20), (-30, 0, 44))
    pen.check((10, -25, 20), DOWN)
    pen.outline(arc((30, 0, 20), 12))
    pen.arrow((30, 0, 20), (30, 0, -16))
    pen.check((-18.7, -11.3, 44), UP)
    pen.check((-18.7, -11.3, 44), RIGHT)
    pen.save("plate")


def l_block() -> None:
    pen = Recording(2)
    pen.look((50, 0, 35), -90, 0, 0.2)
    pen.outline([(0, 0, 0), (100, 0, 0), (100, 0, 16), (20, 0, 16), (20, 0, 70), (0, 0, 70)])
    pen.look((50, 30, 25), *ISOMETRIC, 0.2)
    pen.arrow((10, 0, 8), (10, 60, 8))
    pen.outline(arc((66, 30, 16), 18))
    pen.arrow((66, 30, 16), (66, 30, 30))
    pen.outline(arc((66, 30, 30), 10))
    pen.arrow((66, 30, 30), (66, 30, -10))
    pen.outline([(20, y, z) for y, z, _ in arc((30, 50, 0), 8)])
    pen.arrow((20, 30, 50), (-15, 30, 50))
    pen.check((20, 12, 16), RIGHT, 120)
    pen.check((10, 0, 70), UP)
    pen.check((10, 60, 70), UP)
    pen.check((100, 0, 8), UP)
    pen.check((100, 60, 8), UP)
    pen.check((120, 30, 60), RIGHT, 160)
    pen.check((78.7, 17.3, 30), LEFT)
    pen.save("l-block")


def link() -> None:
    """A slot outline in one stroke, with two eyes, and sizes tied to a named parameter."""
    pen = Recording(3)
    pen.look((0, 0, 0), -90, 90, 0.2)
    pen.outline([*arc((45, 0, 0), 20, -90, 90), *arc((-45, 0, 0), 20, 90, 270)])
    pen.outline(arc((45, 0, 0), 10))
    pen.outline(arc((-45, 0, 0), 10))
    pen.look((0, 0, 5), *ISOMETRIC, 0.2)
    pen.arrow((0, 0, 0), (0, 0, 16))
    pen.check((0, -20, 16), LEFT)
    pen.command({"define": {"name": "thickness", "value": "12"}})
    pen.command({"set": {"name": "Extrude1.depth", "value": "thickness"}})
    pen.command({"set": {"name": "Chamfer1.length", "value": "thickness / 8"}})
    pen.save("link")


def pulley() -> None:
    pen = Recording(4)
    pen.look((25, 0, 15), -90, 0, 0.1)
    section = [(8, 0), (50, 0), (50, 6), (38, 15), (50, 24), (50, 30), (18, 30), (18, 42), (8, 42)]
    pen.outline([(x, 0, z) for x, z in section])
    pen.stroke([pen.pixel((0, 0, -10)), pen.pixel((0, 0, 48))])
    x, y = pen.pixel((0, 0, 20))
    pen.headed([(x + dx, y + dy) for dx, dy, _ in arc((0, 0, 0), 55, 170, 10)])
    pen.look((0, 0, 20), *ISOMETRIC, 0.2)
    pen.check((12.7, -12.7, 30), RIGHT, 80)
    pen.save("pulley")


if __name__ == "__main__":
    for example in (plate, l_block, link, pulley):
        example()
