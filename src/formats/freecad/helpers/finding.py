"""Finding faces and edges by points on them."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD as App
import Part

from documents import FeatureError, Model, Triple

NEAR = 1e-3  # Millimetres. Well over the gaps that either kernel leaves, and under any real detail.


def distance(shape: Any, point: Any) -> float:
    return float(shape.distToShape(Part.Vertex(point))[0])


def is_about(shape: Any, point: Any) -> bool:
    box = shape.BoundBox
    box.enlarge(NEAR + box.DiagonalLength / 100)
    return bool(box.isInside(point))


def tip_at(part: Model, point: Any) -> Any:
    """The last feature of the body that passes through a point. The one in work is tried first."""
    tips = (body.Tip for body in (part.body, *part.bodies.values()) if body.Tip and len(part.bodies) > 1)
    tip = next(
        (tip for tip in tips if distance(Part.makeCompound(tip.Shape.Faces), App.Vector(*point)) < NEAR), part.body.Tip
    )
    return tip and part.local(tip)


class Face:
    """A face, by points on its edges. A flat one has its outward normal, and `of` is the feature that made it.

    Among several bodies, `body` is the one that has it.
    """

    def __init__(
        self, points: Sequence[Triple], normal: Triple | None = None, of: str | None = None, body: str = ""
    ) -> None:
        self.points = [App.Vector(*point) for point in points]
        self.normal = normal and App.Vector(*normal)
        self.of, self.body = of, body

    def index_in(self, shape: Any, feature: str) -> int:
        def fits(face: Any) -> bool:
            if not is_about(face, self.points[0]):
                return False
            if self.normal is None:
                return not isinstance(face.Surface, Part.Plane)
            return face.findPlane() is not None and (face.normalAt(0, 0) - self.normal).Length < NEAR

        faces = [(index, face) for index, face in enumerate(shape.Faces) if fits(face)]
        gaps = [([distance(face, point) for point in self.points], index) for index, face in faces]
        touching = [(sum(gap), index) for gap, index in gaps if gap[0] < NEAR]
        if not touching:
            raise FeatureError(f"{feature}: there is no face at {tuple(self.points[0])}")
        return min(touching)[1]


def edge_index(shape: Any, at: Triple, feature: str) -> int:
    point = App.Vector(*at)
    edges = [(index, edge) for index, edge in enumerate(shape.Edges) if is_about(edge, point) and not edge.Degenerated]
    # An edge may be cut at a seam just here, so a seam is never the answer.
    touching = [(index, edge) for index, edge in edges if distance(edge, point) < NEAR]
    for index, edge in touching:
        if not any(edge.isSeam(face) for face in shape.ancestorsOfType(edge, Part.Face)):
            return index
    raise FeatureError(f"{feature}: there is no edge at {at}")
