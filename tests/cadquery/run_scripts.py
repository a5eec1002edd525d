"""Runs CadQuery scripts for the tests. Each line of input is a script as JSON; each line of output is what it made."""

import json
import sys
import warnings
from typing import Any

from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps


def measured(script: str) -> dict[str, Any]:
    shown: list[Any] = []
    scope: dict[str, Any] = {"show_object": shown.append}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        # As bytes, so that Python reads the encoding as it would from a file.
        exec(compile(script.encode(), "part.py", "exec"), scope)  # noqa: S102
    assert shown == [scope["result"]]
    solid = scope["result"].findSolid()
    mass = GProp_GProps()
    # CadQuery's own volume is only good to a few parts in ten thousand along a spline.
    BRepGProp.VolumePropertiesGK_s(solid.wrapped, mass, 1e-7, False, True, True)
    return {
        "volume": mass.Mass(),
        "centroid": mass.CentreOfMass().Coord(),
        "faces": len(solid.Faces()),
        "warnings": [str(warning.message) for warning in caught if warning.category is UserWarning],
    }


for line in sys.stdin:
    try:
        outcome = {"Ok": measured(json.loads(line))}
        print("outcome", json.dumps(outcome), flush=True)
    except Exception as error:  # noqa: BLE001
        print("outcome", json.dumps({"Err": f"{type(error).__name__}: {error}"}), flush=True)
