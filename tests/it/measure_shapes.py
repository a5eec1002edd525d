"""Prints the volumes of STEM.step, STEM.stl and STEM.3mf, and fails unless each is one closed solid."""

import json
import struct
import sys
import zipfile
from collections import Counter
from xml.etree import ElementTree

import cadquery
import numpy


def enclosed(triangles):
    sides = Counter((triangle[i - 1], triangle[i]) for triangle in triangles for i in range(3))
    assert all(count == 1 and sides[end, start] == 1 for (start, end), count in sides.items()), "the mesh leaks"
    return float(numpy.linalg.det(numpy.array(triangles, float)).sum() / 6)


stem = sys.argv[1]
(solid,) = cadquery.importers.importStep(f"{stem}.step").solids().vals()
assert solid.isValid()

with open(f"{stem}.stl", "rb") as file:
    stl = [(row[3:6], row[6:9], row[9:12]) for row in struct.iter_unpack("<12fH", file.read()[84:])]

model = ElementTree.fromstring(zipfile.ZipFile(f"{stem}.3mf").read("3D/3dmodel.model"))
corners = [tuple(float(vertex.get(axis)) for axis in "xyz") for vertex in model.findall(".//{*}vertex")]
packed = [[corners[int(triangle.get(f"v{i}"))] for i in "123"] for triangle in model.findall(".//{*}triangle")]

print(json.dumps({"step": solid.Volume(), "stl": enclosed(stl), "3mf": enclosed(packed)}))
