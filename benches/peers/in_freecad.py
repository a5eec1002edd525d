"""Times FreeCAD's rebuild of the whole document that the variable DOCUMENT names."""

import os
import time

import FreeCAD

document = FreeCAD.openDocument(os.environ["DOCUMENT"])
for each in document.Objects:
    each.touch()
start = time.perf_counter()
document.recompute()
print("measured", time.perf_counter() - start, sum(not each.isValid() for each in document.Objects), flush=True)
