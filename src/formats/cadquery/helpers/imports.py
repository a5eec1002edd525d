"""Solids that have no history."""

import itertools
import tempfile
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq

from bodies import Body, Part, feature
from tools import Tool, combine


@feature
def import_step(part: Part, name: str, lines: Sequence[str], cut: bool = False) -> None:
    """Adds the solids of a STEP text. Their faces are numbered from 1 in its order."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "solid.step")
        file.write_text("\n".join(lines), encoding="utf-8")
        solids = cq.importers.importStep(str(file)).findSolid().Solids()
    names = ([part.author.name(f"Face{serial}", f"Face{serial}", serial)] for serial in itertools.count(1))
    combine(part, [Tool(Body(solid, dict(zip(solid.Faces(), names))).checked(), cut) for solid in solids])
