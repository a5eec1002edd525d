"""Draws the papers' examples afresh, in third angle: `draw_papers.py NAME FILE.dxf`."""

import sys
from itertools import pairwise

import ezdxf


def new_sheet():
    sheet = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
    for name, linetype in [("OUTLINE", "CONTINUOUS"), ("HIDDEN", "DASHED"), ("CENTER", "CENTER")]:
        sheet.layers.add(name, linetype=linetype)
    return sheet, sheet.modelspace()


def path(space, points, layer="OUTLINE"):
    for start, end in pairwise(points):
        space.add_line(start, end, dxfattribs={"layer": layer})


def rectangle(space, x, y, width, height):
    path(space, [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)])


def dimension(space, start, end, through, size):
    upright = abs(through[1] - (start[1] + end[1]) / 2) < 1e-9
    style = {"dimtxt": size, "dimasz": size}
    space.add_linear_dim(through, start, end, angle=90 * upright, dimstyle="Standard", override=style).render()


def block():
    """3 x 2 x 2, with a hole 1 across and 1 deep in the middle of its top. The views' corners are the paper's."""
    sheet, space = new_sheet()
    for x, y, width in [(2, 1, 3), (2, 5, 3), (7, 1, 2)]:
        rectangle(space, x, y, width, 2)
    space.add_circle((3.5, 6), 0.5, dxfattribs={"layer": "OUTLINE"})
    for x in (3.5, 8):
        path(space, [(x - 0.5, 3), (x - 0.5, 2), (x + 0.5, 2), (x + 0.5, 3)], "HIDDEN")
    dimension(space, (2, 1), (5, 1), (3.5, 0.4), 0.15)
    dimension(space, (2, 1), (2, 3), (1.4, 2), 0.15)
    dimension(space, (2, 5), (2, 7), (1.4, 6), 0.15)
    style = {"dimtxt": 0.15, "dimasz": 0.15}
    space.add_diameter_dim((3.5, 6), radius=0.5, angle=45, dimstyle="Standard", override=style).render()
    return sheet


def faulty_blocks():
    """The block with a stray line in its top view. Its front view alone is saved beside it."""
    alone, space = new_sheet()
    rectangle(space, 2, 1, 3, 2)
    alone.saveas("one-view.dxf")
    sheet = block()
    path(sheet.modelspace(), [(2, 5.4), (2.8, 5)])
    return sheet


def die_plate():
    """120 x 80 x 20. The section cuts one of four counterbores, and only its note gives the blind hole's depth."""
    sheet, space = new_sheet()
    top = 60
    rectangle(space, 0, top, 120, 80)
    screw = sheet.blocks.new("SCREW")
    for radius in (4, 7):
        screw.add_circle((0, 0), radius, dxfattribs={"layer": "OUTLINE"})
    for x, y in [(20, 20), (100, 38), (55, 62), (16, 60)]:
        space.add_blockref("SCREW", (x, top + y))
    space.add_circle((85, top + 62), 5, dxfattribs={"layer": "OUTLINE"})
    space.add_leader([(88, top + 66), (100, top + 88), (104, top + 88)], dimstyle="Standard")
    space.add_text("%%c10 DEEP 12", height=3).set_placement((105, top + 87))

    path(space, [(-8, top + 20), (128, top + 20)], "CENTER")
    for x in (-12, 130):
        space.add_text("A", height=3).set_placement((x, top + 21))
    space.add_text("SECTION A-A", height=3).set_placement((45, -9))
    rectangle(space, 0, 0, 120, 20)
    path(space, [(13, 20), (13, 14), (27, 14), (27, 20)])
    hatch = space.add_hatch()
    hatch.set_pattern_fill("ANSI31")
    for edge, wide, narrow in [(0, 13, 16), (120, 27, 24)]:
        path(space, [(narrow, 0), (narrow, 14)])
        hatch.paths.add_polyline_path([(edge, 0), (narrow, 0), (narrow, 14), (wide, 14), (wide, 20), (edge, 20)])
    return sheet


def mould_solid():
    from cadquery import Solid, Vector, Workplane

    def box(x, y, z):
        return Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))

    def bore(radius, depth, mouth, way=(0, 0, -1)):
        return Solid.makeCylinder(radius, depth, Vector(mouth), Vector(way))

    plate = Workplane(obj=box((0, 160), (0, 100), (0, 30))).edges("|Z and <X and >Y").fillet(8)
    for tool in [
        bore(4, 30, (20, 20, 30)),
        bore(5, 12, (40, 22, 30)),
        bore(7, 6, (62, 19, 30)),
        bore(4, 30, (62, 19, 30)),
        Solid.makeCone(8, 4, 4, Vector(86, 25, 30), Vector(0, 0, -1)),
        bore(4, 30, (86, 25, 30)),
        Workplane(origin=(43, 50, 22)).slot2D(30, 10).extrude(8),
        box((71, 91), (42, 58), (20, 30)),
        box((98, 112), (40, 60), (0, 30)),
        box((30, 50), (85, 100), (23, 30)),
        box((120, 128), (0, 100), (25, 30)),
        box((0, 160), (0, 6), (0, 4)),
        Workplane("XZ").polyline([(140, 30), (160, 15), (160, 30)]).close().extrude(-100),
        bore(3, 8, (150, 72, 22.5), (-0.6, 0, -0.8)),
        bore(3, 10, (0, 80, 14), (1, 0, 0)),
        box((0, 6), (35, 48), (8, 16)),
        bore(5, 3, (105, 0, 15), (0, 1, 0)),
        bore(2.5, 13, (105, 0, 15), (0, 1, 0)),
        box((73, 88), (91, 100), (6, 13)),
    ]:
        plate = plate.cut(tool)
    return plate.val()


def mould_plate():
    """160 x 100 x 30, with every kind of feature. OpenCASCADE's hidden-line removal draws the views."""
    from cadquery import Shape, Workplane
    from cadquery.occ_impl.exporters.dxf import DxfDocument
    from OCP.BRepLib import BRepLib
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
    from OCP.HLRAlgo import HLRAlgo_Projector
    from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

    solid, document = mould_solid(), DxfDocument(setup=["linetypes"])
    print(solid.Volume())
    document.add_layer("OUTLINE").add_layer("HIDDEN", linetype="DASHED")
    for eye, right, place in [
        ((0, -1, 0), (1, 0, 0), (0, 0, 0)),
        ((0, 0, 1), (1, 0, 0), (0, 60, 0)),
        ((1, 0, 0), (0, 1, 0), (190, 0, 0)),
    ]:
        removal = HLRBRep_Algo()
        removal.Add(solid.wrapped)
        removal.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*eye), gp_Dir(*right))))
        removal.Update()
        removal.Hide()
        lines = HLRBRep_HLRToShape(removal)
        seen, unseen = [lines.VCompound(), lines.OutLineVCompound()], [lines.HCompound(), lines.OutLineHCompound()]
        for layer, edges in [("OUTLINE", seen), ("HIDDEN", unseen)]:
            for shape in (shape for shape in edges if not shape.IsNull()):
                BRepLib.BuildCurves3d_s(shape)
                document.add_shape(Workplane(obj=Shape.cast(shape).translate(place)), layer)
    dimension(document.msp, (0, 60), (160, 60), (80, 48), 3)
    dimension(document.msp, (0, 60), (8, 160), (-12, 110), 3)
    dimension(document.msp, (0, 0), (0, 30), (-12, 15), 3)
    dimension(document.msp, (71, 118), (91, 118), (81, 170), 3)
    return document.document


globals()[sys.argv[1]]().saveas(sys.argv[2])
