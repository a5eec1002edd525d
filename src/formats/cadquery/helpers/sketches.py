"""Planes and sketches, and where they stand."""

from dataclasses import dataclass
from typing import Any

import cadquery as cq

from bodies import SAME_DIRECTION, Part, feature
from curves import Curve


@dataclass
class Sketch:
    name: str
    plane: cq.Plane
    curves: dict[str, Curve]
    guides: dict[str, Curve]  # These bound no region.


def supporting_plane(part: Part, on: Any) -> cq.Plane:
    """`on` is a plane, the name of an earlier one, or a face."""
    if isinstance(on, str):
        on = part.needs(on)
    return on if isinstance(on, cq.Plane) else on.plane(part)


@feature
def datum_plane(part: Part, name: str, on: Any, distance: float = 0) -> None:
    base = supporting_plane(part, on)
    part.made[name] = cq.Plane(base.origin + base.zDir * distance, base.xDir, base.zDir)


def laid_on(frame: cq.Plane, base: cq.Plane) -> cq.Plane:
    """The frame carried into the base by the least movement. It keeps its own side."""
    own, across = frame.zDir, frame.xDir
    normal = base.zDir * (-1 if base.zDir.dot(own) < -SAME_DIRECTION else 1)
    origin = frame.origin - normal * (frame.origin - base.origin).dot(normal)
    return cq.Plane(origin, across - (own + normal) * (across.dot(normal) / (1 + own.dot(normal))), normal)


@feature
def sketch(
    part: Part,
    name: str,
    on: Any,
    curves: dict[str, Curve],
    frame: cq.Plane | None = None,
    guides: dict[str, Curve] | None = None,
) -> None:
    """`frame` gives the origin and axes. It follows `on`, wherever that goes."""
    base = supporting_plane(part, on)
    part.made[name] = Sketch(name, laid_on(frame or base, base), curves, guides or {})
