"""Element trees, and the solids that they describe, made with CadQuery."""

import math
from dataclasses import dataclass, field
from typing import Any

import cadquery as cq
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.gp import gp_Pln

FAR = 1000.0  # Beyond any test part.


@dataclass
class Element:
    name: str
    value: Any = None
    children: list["Element"] = field(default_factory=list)
    members: list[Any] = field(default_factory=list)

    def child(self, name: str) -> "Element | None":
        return next((child for child in self.children if child.name == name), None)

    def at(self, path: str) -> "Element":
        """Follows names without their `PRO_E_`. The tree must have them, nested just so."""
        element = self
        for name in path.split():
            found = element.child(f"PRO_E_{name}")
            assert found, f"{element.name} lacks {name}"
            element = found
        return element

    def __getitem__(self, path: str) -> Any:
        return self.at(path).value


@dataclass
class Section:
    plane: cq.Plane
    entities: list[tuple[Any, ...]] = field(default_factory=list)
    references: list[cq.Vector] = field(default_factory=list)
    is_dimensioned: bool = False

    def point(self, x: float, y: float) -> cq.Vector:
        return self.plane.toWorldCoords((x, y))

    def faces(self) -> list[cq.Face]:
        edges = []
        for kind, a, b, c, start, end in self.entities:
            if kind == "PRO_2D_LINE":
                edges.append(cq.Edge.makeLine(self.point(a, b), self.point(c, start)))
            elif kind == "PRO_2D_CIRCLE":
                edges.append(cq.Edge.makeCircle(c, self.point(a, b), self.plane.zDir))
            elif kind == "PRO_2D_ARC":
                turns = (start, (start + end) / 2, end)
                points = (self.point(a + c * math.cos(turn), b + c * math.sin(turn)) for turn in turns)
                edges.append(cq.Edge.makeThreePointArc(*points))
        wires = cq.Wire.combine(edges, 1e-6)
        assert all(wire.IsClosed() for wire in wires), "the section is open"
        first, *others = sorted(map(cq.Face.makeFromWires, wires), key=lambda face: -face.Area())
        region: cq.Shape = first
        for face in others:
            is_hole = region.intersect(face).Area() > face.Area() / 2
            region = region.cut(face) if is_hole else cq.Compound.makeCompound([*region.Faces(), face])
        return region.Faces()


def extruded(tree: Element, section: Section, sense: int) -> list[cq.Solid]:
    def depth(side: str) -> float:
        end = tree.at(f"STD_EXT_DEPTH EXT_DEPTH_{side}")
        if tree["STD_EXT_DEPTH EXT_DEPTH_TO EXT_DEPTH_TO_TYPE"] == "PRO_EXT_DEPTH_SYMMETRIC":
            return float(tree["STD_EXT_DEPTH EXT_DEPTH_TO EXT_DEPTH_TO_VALUE"] / 2)
        kind = end[f"EXT_DEPTH_{side}_TYPE"].removeprefix(f"PRO_EXT_DEPTH_{side}_")
        return float(
            end[f"EXT_DEPTH_{side}_VALUE"]
            if kind == "BLIND"
            else {"ALL": FAR, "NEXT": FAR, "REF": FAR, "NONE": 0}[kind]
        )

    ahead = section.plane.zDir * sense
    faces = (face.translate(ahead * -depth("FROM")) for face in section.faces())
    return [cq.Solid.extrudeLinear(face, ahead * (depth("FROM") + depth("TO"))) for face in faces]


def starting_at(section: Section, parted: list[cq.Shape]) -> list[cq.Solid]:
    """The pieces of the tools that start at the section, and that something stopped."""
    pieces = (piece for tool in parted for piece in tool.Solids())
    start = cq.Compound.makeCompound(section.faces())
    return [piece for piece in pieces if piece.distance(start) < 1e-6 and piece.BoundingBox().DiagonalLength < FAR / 2]


def revolved(tree: Element, section: Section, sense: int) -> list[cq.Solid]:
    ((_, a, b, c, d, _),) = (entity for entity in section.entities if entity[0] == "PRO_2D_CENTER_LINE")
    start, end = [section.point(a, b), section.point(c, d)][::sense]
    second = tree.at("REV_ANGLE REV_ANGLE_FROM")
    behind = 0 if second["REV_ANGLE_FROM_TYPE"] == "PRO_REV_ANG_FROM_NONE" else second["REV_ANGLE_FROM_VAL"]
    whole = behind + tree["REV_ANGLE REV_ANGLE_TO REV_ANGLE_TO_VAL"]
    return [cq.Solid.revolve(face.rotate(start, end, -behind), whole, start, end) for face in section.faces()]


def bevelled(solid: cq.Shape, edges: list[Any], face: cq.Face, schema: str, first: float, second: float) -> cq.Shape:
    """The reference face has the second of two lengths, or else the length and the angle."""
    maker = BRepFilletAPI_MakeChamfer(solid.wrapped)
    for edge in edges:
        if schema == "PRO_CHM_ANG_X_D":
            maker.AddDA(first, math.radians(second), edge.wrapped, face.wrapped)
        else:
            maker.Add(second, first, edge.wrapped, face.wrapped)
    return cq.Shape.cast(maker.Shape())


def drafted(solid: cq.Shape, faces: list[cq.Face], hinge: cq.Plane, pull: cq.Vector, degrees: float) -> cq.Shape:
    maker = BRepOffsetAPI_DraftAngle(solid.wrapped)
    for face in faces:
        maker.Add(face.wrapped, pull.toDir(), math.radians(degrees), gp_Pln(hinge.origin.toPnt(), hinge.zDir.toDir()))
    maker.Build()
    # The program tries each side, and the wrong one may not build. Creo then has a failed feature.
    return cq.Shape.cast(maker.Shape()) if maker.IsDone() else cq.Compound.makeCompound([])


def moved_csys(csys: cq.Location, tree: Element) -> cq.Location:
    for move in tree.at("CSYS_ORIENTMOVES").children:
        kind, letter = move["CSYS_ORIENTMOVE_MOVE_TYPE"].split("_")[-2:]
        unit, amount = cq.Vector(*(float(letter == axis) for axis in "XYZ")), move["CSYS_ORIENTMOVE_MOVE_VAL"]
        csys = csys * (cq.Location(unit * amount) if kind == "TRAN" else cq.Location(cq.Vector(), unit, amount))
    return csys


def dragged(solid: cq.Shape, csys: cq.Location, moves: Element) -> cq.Shape:
    """By one set of a flexible move, in a coordinate system that stays where it is."""
    assert moves["D3ELEM_LOCATION"] == "PRO_D3_LOCATION_FIXED"
    assert moves["D3ELEM_ORIENTATION_REFERENCE"] == moves["D3ELEM_PLACEMENT_REFERENCE"]
    for move in moves.at("D3ELEM_MOVES").children:
        kind, amount = move["D3ELEM_MOVE_TYPE"].split("_")[-1], move["D3ELEM_MOVE_VALUE"]
        axis = csys_plane(csys, kind[0], 0)
        if kind.endswith("ROTATE"):
            assert 0 <= amount <= 360
            solid = solid.rotate(axis.origin, axis.origin + axis.zDir, amount)
        else:
            solid = solid.translate(axis.zDir * amount)
    return solid


def csys_plane(csys: cq.Location, letter: str, offset: float) -> cq.Plane:
    unit = cq.Vector(*(float(letter == axis) for axis in "XYZ"))
    origin, tip = (cq.Vertex.makeVertex(*point.toTuple()).moved(csys).Center() for point in (cq.Vector(), unit))
    return cq.Plane(origin + (tip - origin) * offset, normal=tip - origin)
