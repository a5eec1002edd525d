"""Raised and sunk text."""

import math
from typing import Any

import cadquery as cq
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism

from bodies import Part, Triple, feature, positive
from curves import Curve
from regions import faces_of
from sketches import Sketch, laid_on, supporting_plane
from tools import Tool, combine, moved_profile


@feature
def lettering(
    part: Part,
    name: str,
    on: Any,
    frame: cq.Plane,
    centre: Triple,
    height: float,
    depth: float,
    angle: float,
    outlines: tuple[float, dict[str, Curve]],
    cut: bool = False,
) -> None:
    """`outlines` are a height of capitals, and the letters at that height round the foot of `centre`."""
    frame, turn = laid_on(frame, supporting_plane(part, on)), math.radians(angle)
    foot = cq.Vector(centre) - frame.zDir * (cq.Vector(centre) - frame.origin).dot(frame.zDir)
    plane = cq.Plane(foot, frame.xDir * math.cos(turn) + frame.yDir * math.sin(turn), frame.zDir)
    drawn_height, curves = outlines
    for curve in curves.values():
        curve.points = {key: point * positive("height", height) / drawn_height for key, point in curve.points.items()}
    faces, edges = faces_of(Sketch(name, plane, curves, {}), plane)
    maker = BRepPrimAPI_MakePrism(faces, (plane.zDir * positive("depth", depth) * (-1 if cut else 1)).wrapped, True)
    sides = [(side, curve) for edge, curve in edges for side in maker.Generated(edge)]
    combine(part, [Tool(moved_profile(part.author, maker, sides), cut)])
