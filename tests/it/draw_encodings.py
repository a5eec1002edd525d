"""Draws a 60 x 40 x 10 plate whose hole, 10 across, is noted as 6 deep, and saves it in each form that DXF has."""

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide

NOTE = "%%c10 H7 x 6 DEEP"


def plate(version: str) -> Drawing:
    sheet = new(version)
    sheet.units = units.MM
    space = sheet.modelspace()
    for low, high in [(0, 10), (30, 70)]:
        space.add_polyline2d([(0, low), (60, low), (60, high), (0, high)], close=True)
    space.add_circle((20, 45), 5, dxfattribs={"layer": "Größe"})
    space.add_text("ALL DIMENSIONS IN MM", height=2.5).set_placement((80, -20))
    space.add_linear_dim((30, -9), (0, 0), (60, 0), dimstyle="Standard", override={"dimtxt": 2.5}).render()
    if version == "R12":
        space.add_text(NOTE, height=2.5).set_placement((27, 52))
    else:
        leader = space.add_multileader_mtext("Standard")
        leader.set_content(NOTE, char_height=2.5)
        leader.add_leader_line(ConnectionSide.left, [Vec2(23, 49)])
        leader.build(insert=Vec2(140, 120))
    return sheet


for name in ("R12", "R2000", "R2018"):
    plate(name).saveas(f"{name}-ascii.dxf")
    plate(name).saveas(f"{name}-binary.dxf", fmt="bin")
