"""Writes one part into a folder as other systems might, with CadQuery: 40 x 30 x 10 mm with a hole of radius 5."""

# mypy: disable-error-code="import-untyped"

import sys
from pathlib import Path

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.Interface import Interface_Static
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer


def write(name: str, shape: cq.Shape, schema: str = "AP214IS", unit: str = "MM") -> None:
    writer = STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.schema", schema)
    Interface_Static.SetCVal_s("write.step.unit", unit)
    writer.Model(True)
    writer.Transfer(shape.wrapped, STEPControl_AsIs)
    writer.Write(str(Path(sys.argv[1], f"{name}.step")))


plate = cq.Workplane().box(40, 30, 10).faces(">Z").workplane().hole(10).findSolid().Solids()[0]
halves = ShapeUpgrade_ShapeDivideClosed(plate.wrapped)
halves.Perform()

write("plain", plate)
write("metres", plate, "AP242DIS", "M")
write("tilted", plate.rotate((0, 0, 0), (1, 2, 3), 37).translate(cq.Vector(100, -50, 20)))
write("halves", cq.Shape.cast(halves.Result()))
write("splines", cq.Shape.cast(BRepBuilderAPI_NurbsConvert(plate.wrapped).Shape()))
write("two", cq.Compound.makeCompound([plate, cq.Solid.makeBox(2, 3, 4, (50, 0, 0))]))
placed = cq.Assembly().add(
    cq.Assembly(name="frame").add(plate, loc=cq.Location((0, 0, 7), (0, 0, 1), 90)), loc=cq.Location((100, 0, 0))
)
placed.export(str(Path(sys.argv[1], "assembly.step")))
write("surfaces", plate.Shells()[0])
write("open", cq.Shell.makeShell(cq.Solid.makeBox(2, 3, 4).Faces()[1:]))
write("curves", cq.Edge.makeCircle(5))
