"""Runs in freecadcmd: models parts as a user would, and saves each with FreeCAD's measures before and after an edit."""

import json
import math
import os
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD as App
import Part
from FreeCAD import Placement, Rotation, Vector
from Sketcher import Constraint

IS_NEW = int(App.Version()[0]) >= 1
# Inkform's name for a parameter, its new value, and how FreeCAD is given that.
Edit = tuple[str, float, Callable[[float], Any]]


class Body:
    def __init__(self, document: Any) -> None:
        self.document, self.body = document, document.addObject("PartDesign::Body", "Body")

    def origin(self, role: str) -> tuple[Any, list[str]]:
        return next(item for item in self.body.Origin.OriginFeatures if item.Role == role), [""]

    def add(self, kind: str, label: str, **properties: Any) -> Any:
        self.document.recompute()
        item = self.document.addObject(kind if "::" in kind else f"PartDesign::{kind}", kind.split("::")[-1])
        item.Label = label
        if "Originals" in properties:
            item.Originals = properties.pop("Originals")
        self.body.addObject(item)
        for key, value in properties.items():
            setattr(item, "AttachmentSupport" if key == "Support" and IS_NEW else key, value)
        self.document.recompute()
        return item

    def loose(self, kind: str, label: str, **properties: Any) -> Any:
        """Outside the body."""
        item = self.document.addObject(kind, kind.split("::")[-1])
        item.Label = label
        for key, value in properties.items():
            setattr(item, key, value)
        self.document.recompute()
        return item

    def loose_sketch(self, *curves: Any, height: float = 0) -> Any:
        placement = Placement(Vector(0, 0, height), Rotation())
        return self.loose("Sketcher::SketchObject", "Outline", Geometry=list(curves), Placement=placement)

    def at(self, noun: str, *points: tuple[float, float, float]) -> tuple[Any, list[str]]:
        """The faces, edges or vertices of the tip that lie at these points."""
        parts = getattr(self.body.Tip.Shape, "Vertexes" if noun == "Vertex" else f"{noun}s")
        gaps = [[part.distToShape(Part.Vertex(*point))[0] for part in parts] for point in points]
        return self.body.Tip, [f"{noun}{each.index(min(each)) + 1}" for each in gaps]

    def sketch(self, label: str, on: Any = "XY_Plane", *curves: Any, height: float = 0) -> Any:
        support = self.origin(on) if isinstance(on, str) else on
        offset = Placement(Vector(0, 0, height), Rotation())
        item = self.add("Sketcher::SketchObject", label, Support=support, MapMode="FlatFace", AttachmentOffset=offset)
        for curve in curves:
            item.addGeometry(curve)
        return item

    def block(self) -> Any:
        """40 by 30 by 10, from the origin."""
        outline = self.sketch("Outline", "XY_Plane", *polygon((0, 0), (40, 0), (40, 30), (0, 30)))
        for side in range(4):
            outline.addConstraint(Constraint("Coincident", side, 2, (side + 1) % 4, 1))
            outline.addConstraint(Constraint("Vertical" if side % 2 else "Horizontal", side))
        outline.addConstraint(Constraint("Coincident", 0, 1, -1, 1))
        outline.renameConstraint(outline.addConstraint(Constraint("DistanceX", 0, 1, 0, 2, 40)), "width")
        outline.addConstraint(Constraint("DistanceY", 1, 2, 1, 1, -30))
        return self.add("Pad", "Block", Profile=outline, Length=10)

    def spot(self, x: float, y: float, radius: float, height: float = 10) -> Any:
        return self.sketch("Spot", self.at("Face", (x, y, height)), circle(x, y, radius))

    def setter(self, label: str, key: str) -> Callable[[float], Any]:
        return lambda value: setattr(self.document.getObjectsByLabel(label)[0], key, value)

    def taller(self) -> Edit:
        return "Block.depth", 14, self.setter("Block", "Length")

    def wider(self) -> Edit:
        return "Outline.width", 50, lambda value: self.body.Group[0].setDatum("width", App.Units.Quantity(value, 1))


def polygon(*corners: tuple[float, float]) -> list[Any]:
    return [Part.LineSegment(Vector(*a), Vector(*b)) for a, b in zip(corners, (*corners[1:], corners[0]), strict=True)]


def circle(x: float, y: float, radius: float) -> Any:
    return Part.Circle(Vector(x, y), Vector(0, 0, 1), radius)


def spreadsheet(part: Body) -> Edit:
    sheet = part.document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.Label = "My sizes"
    for cell, content, alias in (("B1", "2 cm", "size"), ("B2", "=size * 2", "wide"), ("B3", "=size / 10", "")):
        sheet.set(cell, content)
        sheet.setAlias(cell, alias)
    block = part.block()
    block.Profile[0].setExpression("Constraints.width", "<<My sizes>>.wide")
    block.Profile[0].setExpression("Constraints[10]", "-(Sheet.size + 10 mm)")
    boss = part.add("Pad", "Boss", Profile=part.spot(10, 10, 4))
    boss.setExpression("Length", "max(Sheet.B3; 1 mm) + <<Block>>.Length * sin(30 deg)")
    return "size", 25, lambda value: sheet.set("B1", f"{value} mm")


def external_geometry(part: Body) -> Edit:
    block = part.block()
    (edge,), (corner,) = part.at("Edge", (40, 15, 10))[1], part.at("Vertex", (40, 30, 10))[1]
    notch = part.sketch("Notch", part.at("Face", (5, 5, 10)), *polygon((40, 30), (30, 30), (40, 20)))
    notch.addExternal(block.Name, edge)
    notch.addExternal(block.Name, corner)
    notch.addConstraint([Constraint("Coincident", side, 2, (side + 1) % 3, 1) for side in range(3)])
    notch.addConstraint([Constraint("Coincident", 0, 1, -4, 1), Constraint("PointOnObject", 1, 2, -3)])
    notch.addConstraint([Constraint("Horizontal", 0), Constraint("Distance", 0, 10)])
    notch.addConstraint(Constraint("Angle", 1, 1, 0, 2, math.radians(45)))
    part.add("Pocket", "Corner", Profile=notch, Type="ThroughAll")
    part.add("Fillet", "Round", Base=part.at("Edge", (30, 30, 5)), Radius=3)
    return part.wider()


def seen_edge_on(part: Body) -> Edit:
    part.block()
    boss = part.add("Pad", "Boss", Profile=part.spot(20, 15, 6), Length=5)
    (rim,) = part.at("Edge", (26, 15, 15))[1]
    notch = part.sketch("Notch", "XZ_Plane", circle(26, 15, 2))
    notch.addExternal(boss.Name, rim)
    notch.addConstraint(Constraint("Coincident", 0, 3, -3, 1 if notch.getPoint(-3, 1).x > 20 else 2))
    notch.addConstraint(Constraint("Radius", 0, 2))
    part.add("Pocket", "Nick", Profile=notch, Type="ThroughAll")
    return part.taller()


def extents(part: Body) -> Edit:
    part.block()
    top, bottom = part.at("Face", (5, 5, 10)), part.at("Face", (5, 5, 0))
    part.add("Pocket", "Well", Profile=part.spot(8, 8, 3), Type="UpToFace", UpToFace=bottom, Offset=-2)
    part.add("Pad", "Cone", Profile=part.sketch("Base", top, circle(20, 8, 4)), Length=5, TaperAngle=-10)
    post = part.sketch("Above", "XY_Plane", circle(32, 8, 3), height=25)
    part.add("Pad", "Post", Profile=post, Type="UpToFirst", Reversed=True)
    both = {"SideType": "Two sides"} if IS_NEW else {"Type": "TwoLengths"}
    part.add("Pad", "Pin", Profile=part.sketch("Mid", "XY_Plane", circle(8, 22, 2)), Length=18, Length2=4, **both)
    even = {"SideType": "Symmetric"} if IS_NEW else {"Midplane": True}
    part.add("Pocket", "Slot", Profile=part.sketch("Side", "XZ_Plane", circle(25, 4, 2)), Length=8, **even)
    part.add("Pad", "Lip", Profile=part.at("Face", (40, 15, 5)), Length=3)
    return part.taller()


def holes(part: Body) -> Edit:
    part.block()
    pair = part.sketch("Pair", part.at("Face", (5, 5, 10)), circle(8, 8, 1), circle(8, 22, 1))
    bore = {"HoleCutType": "Counterbore", "HoleCutDiameter": 8, "HoleCutDepth": 2}
    part.add("Hole", "Bolts", Profile=pair, Diameter=4, DepthType="ThroughAll", **bore)
    sink = {"HoleCutType": "Countersink", "HoleCutDiameter": 7, "HoleCutDepth": 0}
    part.add("Hole", "Sunk", Profile=part.spot(20, 15, 1), Diameter=3, Depth=7, DrillForDepth=True, **sink)
    tapped = part.add("Hole", "Tapped", Profile=part.spot(32, 15, 1), Depth=6, ThreadType="ISOMetricProfile")
    tapped.ThreadSize = next(size for size in tapped.getEnumerationsOfProperty("ThreadSize") if size.startswith("M6"))
    tapped.Threaded = True
    return part.taller()


def chamfers(part: Body) -> Edit:
    part.block()
    edges = part.at("Edge", (0, 0, 5), (40, 30, 5))
    part.add("Chamfer", "Uneven", Base=edges, ChamferType="Two distances", Size=4, Size2=2)
    angled = {"ChamferType": "Distance and Angle", "Angle": 30, "FlipDirection": True}
    part.add("Chamfer", "Angled", Base=part.at("Edge", (40, 0, 5)), Size=3, **angled)
    part.add("Chamfer", "Foot", Base=part.at("Face", (20, 15, 0)), Size=0.5)
    return part.taller()


def moulded(part: Body) -> Edit:
    part.block()
    sides, floor = part.at("Face", (0, 15, 5), (40, 15, 5)), part.at("Face", (20, 15, 0))
    part.add("Draft", "Taper", Base=sides, NeutralPlane=floor, Angle=5)
    part.add("Thickness", "Wall", Base=part.at("Face", (20, 15, 10)), Value=2, Reversed=True)
    return part.taller()


def rounded_walls(part: Body) -> Edit:
    part.block()
    part.add("Thickness", "Wall", Base=part.at("Face", (20, 15, 10)), Value=2, Reversed=False)
    return "Wall.outer_thickness", 3, part.setter("Wall", "Value")


def repeats(part: Body) -> Edit:
    part.block()
    dent = part.add("Pocket", "Dent", Profile=part.spot(4, 4, 1), Length=2)
    row = part.add("LinearPattern", "Row", Originals=[dent], Direction=(dent.Profile[0], ["H_Axis"]), Length=30)
    row.Occurrences, part.body.Tip = 4, row
    part.document.recompute()
    stud = part.add("Pad", "Stud", Profile=part.spot(24, 15, 1), Length=3)
    hub = part.add("Line", "Hub", Placement=Placement(Vector(20, 15, 0), Rotation()))
    part.body.Tip = part.add("PolarPattern", "Ring", Originals=[stud], Axis=(hub, [""]), Occurrences=5)
    return "Row.columns", 6, lambda value: setattr(row, "Occurrences", int(value))


def transforms(part: Body) -> Edit:
    part.add("Pad", "Disc", Profile=part.sketch("Rim", "XY_Plane", circle(0, 0, 30)), Length=10)
    dent = part.add("Pocket", "Dent", Profile=part.spot(5, 5, 1.5), Length=2)
    whole = part.add("MultiTransform", "Dents", Originals=[dent])
    steps = [
        part.add("LinearPattern", "Row", Direction=part.origin("X_Axis"), Length=12, Occurrences=3),
        part.add("LinearPattern", "Rows", Direction=part.origin("Y_Axis"), Length=6, Occurrences=2),
        part.add("Mirrored", "Across", MirrorPlane=(dent.Profile[0], ["V_Axis"])),
        part.add("PolarPattern", "Round", Axis=part.origin("Z_Axis"), Angle=180, Occurrences=2),
    ]
    whole.Transformations, whole.BaseFeature, part.body.Tip = steps, dent, whole
    return "Dent.depth", 4, part.setter("Dent", "Length")


def swept(part: Body) -> Edit:
    sizes = ((0, 10), (10, 6), (20, 8))
    first, *others = (part.sketch("Section", "XY_Plane", circle(0, 0, size), height=z) for z, size in sizes)
    part.add("AdditiveLoft", "Vase", Profile=first, Sections=others)
    bend = Part.ArcOfCircle(circle(20, 20, 20), math.pi / 2, math.pi)
    path, bore = part.sketch("Path", "XZ_Plane", bend), part.sketch("Bore", "XY_Plane", circle(0, 0, 3), height=20)
    bore.renameConstraint(bore.addConstraint(Constraint("Radius", 0, 3)), "bore")
    part.add("AdditivePipe", "Spout", Profile=bore, Spine=(path, ["Edge1"]))
    ring = part.sketch("Ring", "XZ_Plane", circle(9, 3, 1.5))
    part.add("Groove", "Notch", Profile=ring, ReferenceAxis=part.origin("Z_Axis"), Angle=100)
    return "Bore.bore", 4, lambda value: bore.setDatum("bore", App.Units.Quantity(value, 1))


def primitives(part: Body) -> Edit:
    def add(kind: str, x: float, y: float, z: float, **sizes: float) -> None:
        offset = Placement(Vector(x, y, z), Rotation())
        part.add(kind, kind, Support=part.origin("XY_Plane"), MapMode="ObjectXY", AttachmentOffset=offset, **sizes)

    add("AdditiveBox", 0, 0, 0, Length=60, Width=40, Height=10)
    add("SubtractiveCylinder", 8, 8, 2, Radius=4, Height=20)
    add("AdditiveCylinder", 20, 8, 5, Radius=4, Height=12, Angle=120)
    add("AdditiveCone", 32, 8, 9, Radius1=4, Radius2=0, Height=8)
    add("SubtractiveSphere", 46, 8, 11, Radius=5)
    add("AdditiveTorus", 10, 28, 10.5, Radius1=6, Radius2=2)
    add("AdditivePrism", 26, 28, 5, Circumradius=5, Height=9)
    add("AdditiveWedge", 36, 22, 7)
    add("AdditiveEllipsoid", 53, 28, 10.5)
    return "AdditiveBox (outline).length", 70, part.setter("AdditiveBox", "Length")


def booleans(part: Body) -> Edit:
    part.block()
    tool = Body(part.document)
    tool.add("Pad", "Rod", Profile=tool.sketch("End", "XY_Plane", circle(0, 0, 3)), Length=50)
    tool.body.Placement = Placement(Vector(-5, 15, 5), Rotation(Vector(0, 1, 0), 80))
    part.add("Boolean", "Drill", Type="Cut").addObjects([tool.body])
    return "Rod.depth", 20, part.setter("Rod", "Length")


def datums(part: Body) -> Edit:
    part.block()
    corners = part.at("Vertex", (0, 0, 10), (40, 0, 10), (40, 30, 0))
    slope = part.add("Plane", "Slope", Support=[corners], MapMode="ThreePointsPlane")
    part.add("Pocket", "Wedge", Profile=part.sketch("All", (slope, [""]), circle(0, 0, 90)), Type="ThroughAll")
    tilt = Placement(Vector(20, 10, 5), Rotation(Vector(1, 0, 0), 20))
    system = part.add("CoordinateSystem", "Frame", Support=part.origin("XY_Plane"), MapMode="ObjectXY")
    system.AttachmentOffset = tilt
    peg = part.add("Sketcher::SketchObject", "Foot", Support=(system, [""]), MapMode="ObjectXY")
    peg.addGeometry(circle(0, 0, 2))
    part.add("Pad", "Peg", Profile=peg, Length=12)
    return part.taller()


def free_curves(part: Body) -> Edit:
    spline = Part.BSplineCurve()
    spline.buildFromPoles([Vector(0, 0), Vector(5, 25), Vector(20, 10), Vector(30, 30), Vector(40, 0)])
    arch = Part.ArcOfEllipse(Part.Ellipse(Vector(20, 0), 20, 8), math.pi, 2 * math.pi)
    loop = Part.BSplineCurve()
    loop.buildFromPoles([Vector(10, 0), Vector(20, -4), Vector(30, 0), Vector(25, 8), Vector(12, 8)], True)
    part.add("Pad", "Block", Profile=part.sketch("Outline", "XY_Plane", spline, arch, loop), Length=10)
    return part.taller()


def aslant(*direction: float) -> dict[str, Any]:
    return {"UseCustomVector": True, "Direction": Vector(*direction)}


def slanted(part: Body) -> Edit:
    block = part.block()
    tube = part.sketch("Tube", part.at("Face", (5, 5, 10)), circle(10, 15, 4), circle(10, 15, 2))
    leaning = part.add("Pad", "Leaning", Profile=tube, **aslant(1, 0, 2))
    leaning.setExpression("Length", f"{block.Name}.Length - 2 mm")
    notch = part.sketch("Notch", part.at("Face", (35, 5, 10)), *polygon((28, 4), (36, 4), (30, 12)))
    part.add("Pocket", "Chute", Profile=notch, Length=6, AlongSketchNormal=False, **aslant(-1, 1, -3))
    even = {"SideType": "Symmetric"} if IS_NEW else {"Midplane": True}
    part.add(
        "Pad", "Strut", Profile=part.sketch("Foot", "XY_Plane", circle(30, 22, 2)), Length=30, **even, **aslant(0, 1, 3)
    )
    return part.taller()


def tapered_holes(part: Body) -> Edit:
    part.block()
    taper = {"Tapered": True, "TaperedAngle": 85, "Diameter": 6}
    part.add("Hole", "Pointed", Profile=part.spot(8, 15, 1), Depth=6, **taper)
    part.add("Hole", "Flat", Profile=part.spot(20, 15, 1), Depth=7, DrillPoint="Flat", **taper)
    part.add("Hole", "Deep", Profile=part.spot(32, 15, 1), Depth=8, DrillForDepth=True, **taper)
    return part.taller()


def part_booleans(part: Body) -> Edit:
    def extrusion(label: str, curves: list[Any], **properties: Any) -> Any:
        return part.loose("Part::Extrusion", label, Base=part.loose_sketch(*curves), Solid=True, **properties)

    plate = extrusion("Plate", polygon((0, 0), (40, 0), (40, 30), (0, 30)), DirMode="Normal", LengthFwd=10)
    upright = [number for number, edge in enumerate(plate.Shape.Edges, 1) if edge.BoundBox.ZLength > 9]
    sized = [(number, size, size) for number, size in zip(upright, (3, 3, 5), strict=False)]
    rounded = part.loose("Part::Fillet", "Round", Base=plate, Edges=sized)
    boss = extrusion("Boss", [circle(0, 0, 5)], Dir=Vector(0, 0, 16), TaperAngle=-5)
    boss.Placement.Base = Vector(12, 15, 2)
    strut = extrusion("Strut", [circle(30, 8, 2)], Dir=Vector(1, 1, 4), LengthFwd=20, LengthRev=3)
    whole = part.loose("Part::MultiFuse", "Whole", Shapes=[rounded, boss, strut])
    whole.Placement = Placement(Vector(0, 0, 5), Rotation(Vector(0, 0, 1), 10))
    bore = extrusion("Bore", [circle(25, 26, 2)], DirMode="Normal", LengthFwd=20, Symmetric=True)
    part.body = part.loose("Part::Cut", "Drilled", Base=whole, Tool=bore)
    part.body.Placement.Base = Vector(7, 0, 0)
    return "Plate.depth", 12, part.setter("Plate", "LengthFwd")


def part_curved(part: Body) -> Edit:
    section = part.loose_sketch(*polygon((5, 0), (15, 0), (15, 8), (5, 8)))
    ring = part.loose("Part::Revolution", "Ring", Source=section, Axis=Vector(0, 1, 0), Angle=-200, Solid=True)
    outer = max(range(len(ring.Shape.Edges)), key=lambda index: ring.Shape.Edges[index].Length)
    bevel = part.loose("Part::Chamfer", "Bevel", Base=ring, Edges=[(outer + 1, 1, 1)])
    ends = [part.loose_sketch(circle(10, 4, radius), height=z) for radius, z in ((2, 1), (3, -9))]
    horn = part.loose("Part::Loft", "Horn", Sections=ends, Solid=True)
    part.body = part.loose("Part::Fuse", "Whole", Base=bevel, Tool=horn)
    return "Ring.angle", 250, lambda value: setattr(ring, "Angle", -value)


def untranslatable(part: Body) -> Edit:
    part.block()
    part.add("Pocket", "Leaning", Profile=part.spot(10, 15, 4), Type="ThroughAll", **aslant(1, 0, -2))
    part.add("Fillet", "Round", Base=part.at("Edge", (40, 0, 5)), Radius=3)
    return part.wider()


def measures(part: Body) -> dict[str, Any]:
    part.document.recompute()
    failed = [(item.Label, item.getStatusString()) for item in part.document.Objects if not item.isValid()]
    assert not failed, failed
    (solid,) = part.body.Shape.Solids
    return {"volume": solid.Volume, "centroid": list(solid.CenterOfMass)}


MODELS = [spreadsheet, external_geometry, seen_edge_on, extents, holes, chamfers, moulded, rounded_walls]
MODELS += [repeats, transforms, swept, primitives, booleans, datums, free_curves, untranslatable]
MODELS += [slanted, tapered_holes, part_booleans, part_curved]
made = {}
for model in MODELS:
    try:
        body = Body(App.newDocument())
        # Hashed names make 1.1 lose a fillet's edges after an edit.
        if IS_NEW:
            body.document.UseHasher = False
        parameter, number, change = model(body)
        built = measures(body)
        body.document.saveAs(str(Path(f"{model.__name__}.FCStd").resolve()))
        change(number)
        made[model.__name__] = {"built": built, "edit": [parameter, number], "edited": measures(body)}
    except Exception:  # noqa: BLE001
        print(f"\nFAILED {model.__name__}: {traceback.format_exc(limit=-2)}", file=sys.stderr)
Path("made.json").write_text(json.dumps(made), encoding="utf-8")
sys.stderr.flush()
os._exit(int(len(made) < len(MODELS)))
