"""Runs in freecadcmd: each macro of ./cases.json as written, and with edits made before and after saving."""

import ctypes
import json
import math
import os
import sys
import traceback
from pathlib import Path
from typing import Any

import FreeCAD as App

VERSION = ".".join(App.Version()[:2])
# Where each parameter is, by the end of its name; the first property that the object has counts.
PROPERTIES = {
    "depth": ["Length"],
    "offset": ["Offset"],
    "taper": ["Taper"],
    "radius": ["Radius"],
    "length": ["Size"],
    "length2": ["Size2"],
    "distance": ["Distance"],
    "angle": ["Taper", "Turn", "Angle"],
    "thickness": ["Thickness", "Value"],
    "z": ["ShiftZ"],
    "count": ["Occurrences"],
    "rows": ["Occurrences"],
}


def edit(document: Any, name: str, value: float) -> None:
    for sheet in document.findObjects("Spreadsheet::Sheet"):
        for row in range(1, 100):
            if sheet.getContents(f"A{row}").lstrip("'") == name:
                sheet.set(f"B{row}", str(value))
                return
    label, parameter = name.rsplit(".", 1)
    (item,) = document.getObjectsByLabel(f"{label} ({parameter})") or document.getObjectsByLabel(label)
    if item.TypeId == "PartDesign::Hole" and parameter.startswith("distance"):
        item = item.Profile[0]
    if item.TypeId == "Sketcher::SketchObject":
        item.setDatum(parameter, App.Units.Quantity(f"{value} {'deg' if 'angle' in parameter else 'mm'}"))
    else:
        key = next(key for key in PROPERTIES[parameter] if hasattr(item, key))
        setattr(item, key, int(value) if key == "Occurrences" else value)


def compare(document: Any, wanted: dict[str, Any], when: str) -> None:
    document.recompute()
    failed = [(item.Label, item.getStatusString()) for item in document.Objects if not item.isValid()]
    assert not failed, f"{when}: {failed}"
    used_up = [body for item in document.findObjects("PartDesign::Boolean") for body in item.Group]
    solids = [
        it for body in document.findObjects("PartDesign::Body") if body not in used_up for it in body.Shape.Solids
    ]
    volume = sum(solid.Volume for solid in solids)
    centroid = [sum(solid.CenterOfMass[axis] * solid.Volume for solid in solids) / volume for axis in range(3)]
    tolerance = wanted.get("tolerance", 1e-5)
    assert math.isclose(volume, wanted["volume"], rel_tol=tolerance), f"{when}: volume {volume}, not {wanted}"
    assert math.dist(centroid, wanted["centroid"]) < 50 * tolerance, f"{when}: centroid {centroid}, not {wanted}"


def compare_edited(document: Any, case: dict[str, Any], when: str) -> None:
    for name, value in case["edits"]:
        edit(document, name, value)
    compare(document, case["edited"], when)


def try_case(case: dict[str, Any]) -> None:
    exec(compile(Path(case["name"]).read_text(encoding="utf-8"), case["name"], "exec"), {})  # noqa: S102
    document = App.ActiveDocument
    compare(document, case["built"], "as written")
    unedited, edited = (str(Path(f"{case['name']}-{state}-{VERSION}.FCStd").resolve()) for state in ("new", "edited"))
    document.saveCopy(unedited)
    compare_edited(document, case, "edited")
    document.saveAs(edited)
    App.closeDocument(document.Name)

    document = App.openDocument(edited)
    for item in document.Objects:
        item.touch()
    compare(document, case["edited"], "edited and reopened")
    assert not [label for label in case["labels"] if not document.getObjectsByLabel(label)], "a label is missing"
    App.closeDocument(document.Name)

    # Before 1.0 only the macro's observer follows renumbered faces and edges, and it is not saved.
    if not (VERSION.startswith("0.") and case.get("renumbers")):
        document = App.openDocument(unedited)
        compare_edited(document, case, "reopened and edited")
        App.closeDocument(document.Name)


failures = 0
for each in json.loads(Path("cases.json").read_text(encoding="utf-8")):
    try:
        try_case(each)
    except Exception:  # noqa: BLE001
        failures += 1
        print(f"\nFAILED {each['name']}: {traceback.format_exc(limit=-2)}", file=sys.stderr)
# FreeCAD prints through the C library, whose buffers _exit would drop.
ctypes.CDLL(None).fflush(None)
print(f"\n{failures} failed in FreeCAD {VERSION}", flush=True)
sys.stderr.flush()
os._exit(int(failures > 0))
