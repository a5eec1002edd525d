"""The solid that a standard hole's element tree describes."""

import math

import cadquery as cq
import numpy as np
from modelling import FAR, Element


def drill_of(tree: Element, planes: list[cq.Plane], sense: int) -> cq.Shape:
    """`planes` are those of its placement: the one that it is drilled in, and the two that it is aligned with."""
    hole, placement = tree.at("HLE_COM"), tree.at("HLE_PLACEMENT")
    assert placement["HLE_PLC_ALIGN_OPT1"] == placement["HLE_PLC_ALIGN_OPT2"] == "PRO_HLE_PLC_ALIGN"
    assert hole["HLE_TYPE_NEW"] == "PRO_HLE_NEW_TYPE_STANDARD" and hole["HLE_ADD_THREAD"] == "PRO_HLE_ADD_THREAD"
    centre = np.linalg.solve([it.zDir.toTuple() for it in planes], [it.zDir.dot(it.origin) for it in planes])
    down = planes[0].zDir * sense * (-1 if hole["HLE_CRDIR_FLIP"].endswith("ONE") else 1)
    radius, depth, tip = hole["HLE_HOLEDIAM"] / 2, FAR, 0.0
    if hole["HLE_DEPTH"] == "PRO_HLE_STD_VAR_DEPTH":
        assert hole["HLE_DEPTH_DIM_TYPE"] == "PRO_HLE_DEP_SHOULDER_DIM_SCHEME"
        assert hole["HLE_THRDDEPTH"] <= hole["HLE_DRILLDEPTH"]
        depth, tip = hole["HLE_DRILLDEPTH"], radius / math.tan(math.radians(hole["HLE_DRILLANGLE"] / 2))
    head = [(radius, 0.0)]
    if hole["HLE_ADD_CBORE"] == "PRO_HLE_ADD_CBORE":
        wide, sunk = hole["HLE_CBOREDIAM"] / 2, hole["HLE_CBOREDEPTH"]
        head = [(wide, 0), (wide, sunk), (radius, sunk)]
    if hole["HLE_ADD_CSINK"] == "PRO_HLE_ADD_CSINK":
        wide = hole["HLE_CSINKDIAM"] / 2
        head = [(wide, 0), (radius, (wide - radius) / math.tan(math.radians(hole["HLE_CSINKANGLE"] / 2)))]
    corners = [(x, 0, z) for x, z in [(0, 0), *head, (radius, depth), (0, depth + round(tip, 12))]]
    upright = cq.Solid.revolve(cq.Wire.makePolygon(corners, close=True), [], 360, (0, 0, 0), (0, 0, 1))
    return upright.moved(cq.Plane(cq.Vector(*centre), normal=down).location)
