"""Runs each script of ./cases.json as written, and again with its edits made in its text."""

import json
import math
import re
from pathlib import Path
from typing import Any


def compare(script: str, name: str, wanted: dict[str, Any]) -> None:
    scope: dict[str, Any] = {}
    exec(compile(script, name, "exec"), scope)  # noqa: S102
    solid = scope["result"].findSolid()
    assert math.isclose(solid.Volume(), wanted["volume"], rel_tol=1e-5), (name, solid.Volume(), wanted)
    assert math.dist(solid.Center().toTuple(), wanted["centroid"]) < 1e-3, (name, solid.Center(), wanted)
    print(name, "agrees")


for case in json.loads(Path("cases.json").read_text(encoding="utf-8")):
    text = Path(case["file"]).read_text(encoding="utf-8")
    compare(text, case["file"], case["built"])
    for parameter, value in case["edits"]:
        variable = re.sub(r"\W", "_", parameter)
        text = re.sub(rf"(?m)^{variable} = .*$", f"{variable} = {value}", text)
    compare(text, case["file"], case["edited"])
