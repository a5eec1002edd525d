"""Compiles each program of ./cases.json against the stub header, and runs it against the mock."""

import json
import math
import re
import subprocess
import sys
import traceback
from pathlib import Path
from typing import Any

import cadquery as cq
from session import Creo, Habits, Refused

HERE = Path(__file__).parent
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic"]
HABITS = [Habits(), Habits(turned=True), Habits(reversed=True)]


def compiled(source: Path) -> Path:
    for header in re.findall(r"#include <(Pro\w+\.h)>", source.read_text(encoding="ascii")):
        Path(header).write_text('#include "toolkit.h"\n')
    program = source.with_suffix(".run").resolve()
    subprocess.run(
        ["cc", *STRICT, "-I.", "-I", HERE, "-xc", source, "-xnone", "mock.o", "-lm", "-o", program], check=True
    )
    return program


def parsed(word: str) -> Any:
    return json.loads(word) if re.fullmatch(r"-?\d[\d.e+-]*", word) else word


def run(program: Path, creo: Creo) -> tuple[int, str]:
    """Its exit code, and what it told its user."""
    said, pipe = "", subprocess.PIPE
    with subprocess.Popen([program], stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, encoding="utf-8") as process:
        assert process.stdin and process.stdout
        for line in process.stdout:
            if not line.startswith("call "):
                said += line
                continue
            _, call, *arguments = line.split()
            try:
                numbers = getattr(creo, call)(*map(parsed, arguments)) or []
                print(0, len(numbers), *numbers, file=process.stdin, flush=True)
            except Refused:
                print(-1, 0, file=process.stdin, flush=True)
    return process.returncode, said


def try_case(case: dict[str, Any]) -> None:
    program, wanted = compiled(Path(case["name"])), case.get("built")
    for habits in HABITS:
        creo = Creo(habits, case.get("unit", "mm"))
        code, said = run(program, creo)
        assert case.get("says", "its volumes agree") in said, f"{habits}: {said}"
        assert code == int("The part is built" not in said), f"{habits}: {code}"
        for axis, points in case.get("axes", {}).items():
            heights = [plane.toLocalCoords(cq.Vector(*point)).z for plane in creo.axes[axis] for point in points]
            assert max(map(abs, heights)) < 1e-6, f"{habits}: {axis} is elsewhere"
        if wanted:
            tolerance, volume, centroid = case.get("tolerance", 1e-5), creo.solid.Volume(), creo.solid.Center()
            assert math.isclose(volume, wanted["volume"], rel_tol=tolerance), f"{habits}: {volume}, not {wanted}"
            assert math.dist(centroid.toTuple(), wanted["centroid"]) < 50 * tolerance, f"{habits}: {centroid}, {wanted}"


def main() -> int:
    subprocess.run(["cc", "-std=c99", "-Wall", "-Werror", "-c", HERE / "mock.c"], check=True)
    cases, passed = json.loads(Path("cases.json").read_text(encoding="utf-8")), 0
    for case in cases:
        try:
            try_case(case)
            passed += 1
        except Exception:  # noqa: BLE001
            print(f"FAILED {case['name']}: {traceback.format_exc(limit=-2)}", file=sys.stderr)
    print(f"{passed} passed")
    return int(passed < len(cases))


if __name__ == "__main__":
    sys.exit(main())
