"""The parts of src/harness/benchmarks/rebuild.rs, as one would write them for CadQuery. It takes a kind and a count."""

import math
import sys
import time

import cadquery as cq

WIDTH, THICKNESS = 220, 10


def plate() -> cq.Workplane:
    return cq.Workplane().box(WIDTH, WIDTH, THICKNESS, centered=False)


def holes(count: int) -> cq.Workplane:
    across = math.ceil(math.sqrt(count))
    part, pitch = plate(), WIDTH / (across + 1)
    for hole in range(count):
        mouth = cq.Workplane(origin=((1 + hole % across) * pitch, (1 + hole // across) * pitch, THICKNESS))
        part = part.cut(mouth.circle(pitch * (0.2 + 0.03 * (hole % 5))).extrude(-4 - 3 * (hole % 3)), clean=False)
    return part


def mixed(count: int) -> cq.Workplane:
    across = math.ceil(math.sqrt(count / 2))
    part, pitch = plate(), WIDTH / across
    for item in range(count // 2):
        x, y, kind = (item % across + 0.5) * pitch, (item // across + 0.5) * pitch, item % 4
        top = cq.Workplane(origin=(x, y, THICKNESS))
        outline = top.rect(pitch / 2, pitch / 2) if kind == 1 else top.circle(pitch / 5)
        tool = outline.extrude((7, -5, 9, -2 * THICKNESS)[kind])
        part = part.cut(tool, clean=False) if kind in (1, 3) else part.union(tool, clean=False)
        level, reach = THICKNESS + (7, -2.5, 0, 0)[kind], pitch / 3
        corners = (x - reach, y - reach, level - 0.1), (x + reach, y + reach, level + 0.1)
        near = cq.selectors.BoxSelector(*corners)  # type: ignore[no-untyped-call]
        part = part.edges(near).chamfer(pitch / 20) if kind == 3 else part.edges(near).fillet(pitch / 20)
    return part


def stack(count: int) -> cq.Workplane:
    part = plate()
    for tier in range(count):
        radius, top = 8 + count - tier, cq.Workplane(origin=(WIDTH / 2, WIDTH / 2, THICKNESS + 3 * tier))
        outline = top.rect(1.6 * radius, 1.6 * radius) if tier % 2 else top.circle(radius)
        part = part.union(outline.extrude(3), clean=False)
    return part


start = time.perf_counter()
built = {"holes": holes, "mixed": mixed, "stack": stack}[sys.argv[1]](int(sys.argv[2]))
print("measured", time.perf_counter() - start, built.findSolid().Volume())
