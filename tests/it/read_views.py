"""Reports what ezdxf finds in STEM.dxf, what an XML parser finds in STEM.svg, and CadQuery's inertia of STEM.step."""

import json
import sys
from collections import Counter
from xml.etree import ElementTree

import cadquery
import ezdxf

stem = sys.argv[1]
sheet = ezdxf.readfile(f"{stem}.dxf")
audit = sheet.audit()
assert not audit.errors and not audit.fixes, [entry.message for entry in audit.errors + audit.fixes]
space = sheet.modelspace()

lengths: dict[str, float] = {}
for line in space.query("LINE"):
    lengths[line.dxf.layer] = lengths.get(line.dxf.layer, 0) + line.dxf.start.distance(line.dxf.end)

picture = ElementTree.parse(f"{stem}.svg").getroot()
paths = Counter(group.get("class") for group in picture.findall("{*}g") for _ in group.findall("{*}path"))

report = {
    "millimetres": sheet.units == ezdxf.units.MM,
    "lengths": {layer: round(length, 6) for layer, length in lengths.items()},
    "circles": [circle.dxf.radius for circle in space.query("CIRCLE")],
    "dashed": sorted(layer.dxf.name for layer in sheet.layers if layer.dxf.linetype.upper() != "CONTINUOUS"),
    "dimensions": sorted(round(dimension.get_measurement(), 6) for dimension in space.query("DIMENSION")),
    "paths": paths,
    "texts": [text.text for text in picture.findall(".//{*}text")],
    "inertia": cadquery.Shape.matrixOfInertia(cadquery.importers.importStep(f"{stem}.step").val()),
}
print(json.dumps(report))
