"""Extrudes and extruded cuts."""

import cadquery as cq
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism

from bodies import Body, Part, feature, positive
from regions import faces_of
from tools import THROUGH_ALL, Tool, combine, depth_of, moved_profile


@feature
def extrude(
    part: Part, name: str, profile: str, depth: float, depth2: float = 0, cut: bool = False, reverse: bool = False
) -> None:
    """`depth` runs along the sketch's normal, or against it if `reverse`; `depth2` runs the other way."""
    drawn, author = part.needs(profile), part.author
    frame = drawn.plane
    direction = frame.zDir * (-1 if reverse else 1)
    ahead = depth_of(part, depth, frame.origin, direction, cut)
    behind = depth_of(part, depth2, frame.origin, -direction, cut)

    def prism(least: float) -> Body:
        front = max(ahead, least if depth == THROUGH_ALL else 0)
        back = max(behind, least if depth2 == THROUGH_ALL else 0)
        faces, edges = faces_of(drawn, cq.Plane(frame.origin - direction * back, frame.xDir, frame.zDir))
        maker = BRepPrimAPI_MakePrism(faces, (direction * positive("depth", front + back)).wrapped, True)
        return moved_profile(author, maker, [(side, curve) for edge, curve in edges for side in maker.Generated(edge)])

    combine(part, [Tool(prism(0), cut, prism if cut and THROUGH_ALL in (depth, depth2) else None)])
