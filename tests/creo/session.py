"""A model of Creo that answers mock.c. Each public method is one kind of line."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import cadquery as cq
from holes import drill_of
from modelling import (
    FAR,
    Element,
    Section,
    bevelled,
    csys_plane,
    drafted,
    dragged,
    extruded,
    moved_csys,
    revolved,
    starting_at,
)

WHOLE_PART = -1  # The id that mock.c gives the model itself.


class Habits(NamedTuple):
    """What the manuals leave open, and the program must therefore not rely on."""

    turned: bool = False  # A section's frame is turned, shifted, and seen from behind.
    reversed: bool = False  # Side one is the other side, for directions, offsets and the material of cuts.


class Refused(Exception):
    """The call returns an error, as it might in Creo."""


class Creo:
    def __init__(self, habits: Habits, unit: str) -> None:
        self.habits, self.unit, self.sense = habits, unit, -1 if habits.reversed else 1
        self.things: dict[int, Any] = {}
        self.sections: dict[int, Section] = {}
        self.made: list[tuple[int, dict[int, Any]]] = [(0, {})]  # Each feature's tree, and the bodies after it.
        self.changing: int | None = None  # The body of the feature that is being made.
        self.failed: set[int] = set()
        self.datums: dict[int, int] = {}
        self.axes: dict[str, list[cq.Plane]] = {}  # The two planes that each lies in.
        names = {"RIGHT": cq.Plane.YZ(), "TOP": cq.Plane.ZX(), "FRONT": cq.Plane.XY(), "PRT_CSYS_DEF": cq.Location()}
        self.names = {name: self._handle(datum) for name, datum in names.items()}

    @property
    def bodies(self) -> dict[int, Any]:
        return self.made[-1][1]

    @property
    def solid(self) -> Any:
        """The body that is being changed, or else all of them."""
        if self.changing is not None or len(self.bodies) < 2:
            return self.bodies.get(next(iter(self.bodies), 0) if self.changing is None else self.changing)
        return cq.Compound.makeCompound(self.bodies.values())

    def new_body(self) -> list[float]:
        return [self._handle(Element("body"))]

    def all_bodies(self) -> list[float]:
        return [*self.bodies]

    def owner(self, item: int) -> list[float]:
        return [key for key, body in self.bodies.items() if self.things[item] in (*body.Faces(), *body.Edges())][:1]

    def face(self, body: int, place: int) -> list[float]:
        faces = self.bodies[body].Faces()
        if place >= len(faces):
            raise Refused
        return [self._handle(faces[place])]

    def _handle(self, thing: Any) -> int:
        if isinstance(thing, cq.Shape):
            for handle, known in self.things.items():
                if isinstance(known, cq.Shape) and known.isSame(thing):
                    return handle
        handle = 3 * (len(self.things) + 1) + isinstance(thing, cq.Edge) + 2 * isinstance(thing, cq.Location)
        self.things[handle] = thing
        return handle

    def _plane(self, handle: int) -> cq.Plane:
        thing = self.things[handle]
        if isinstance(thing, cq.Plane):
            return thing
        if thing.geomType() != "PLANE":
            raise Refused
        return cq.Plane(thing.Center(), normal=thing.normalAt())

    def metric(self) -> None:
        if self.unit != "mm":
            raise Refused

    def named(self, name: str) -> list[float]:
        return [self.names[name]]

    def volume(self) -> list[float]:
        if self.solid is None:
            raise Refused
        return [self.solid.Volume()]

    def plane(self, handle: int) -> list[float]:
        plane = self._plane(handle)
        return [*plane.origin.toTuple(), *plane.zDir.toTuple()]

    def neighbours(self, edge: int) -> list[float]:
        faces = self.things[edge].ancestors(self.solid, "Face").Faces()
        return [self._handle(faces[0]), self._handle(faces[-1])]

    def at(self, *point: float) -> list[float]:
        def is_there(shape: cq.Shape) -> bool:
            box = shape.BoundingBox()
            return (box.center - vertex.Center()).Length < box.DiagonalLength and shape.distance(vertex) < 1e-4

        vertex = cq.Vertex.makeVertex(*point)
        found = [next(filter(is_there, body.Edges() + body.Faces()), None) for body in self.bodies.values()]
        if not any(found):
            raise Refused
        return [self._handle(item) for item in found if item]

    def element(self, name: str) -> list[float]:
        return [self._handle(Element(name))]

    def put(self, element: int, value: Any) -> None:
        is_row = self.things[element].name in ("PRO_E_HLE_THRDSERIS", "PRO_E_HLE_SCREWSIZE")  # Of a hole table.
        assert value != "?" or is_row, f"{self.things[element].name} is given a bare number"
        self.things[element].value = value

    def series(self, name: str) -> None:
        if name not in ("ISO", "UNC", "UNF"):
            raise Refused

    def screw(self, name: str) -> None:
        """A colon keeps a size such as 10-24 from being read as a number."""
        if not re.fullmatch(r":(M[\d.]+x[1-9.][\d.]*|[\d/]+-\d+)", name):
            raise Refused

    def include(self, element: int, member: Any) -> None:
        self.things[element].members.append(member)

    def gather(self, element: int, other: int) -> None:
        self.things[element].members += self.things[other].members

    def add(self, parent: int, child: int) -> None:
        self.things[parent].children.append(self.things[child])

    def get(self, tree: int, path: int) -> list[float]:
        element = self.things[tree]
        for name in self.things[path].members:
            if not (element := element.child(name)):
                raise Refused
        return [self._handle(element)]

    def create(self, handle: int, option: str) -> list[float]:
        tree = self.things[handle]
        names = [self.things[made].child("PRO_E_STD_FEATURE_NAME") for made, _ in self.made[1:]]
        if name := tree.child("PRO_E_STD_FEATURE_NAME"):
            assert re.fullmatch("[A-Z][A-Z0-9_]{0,30}", name.value), name.value
            assert name not in names and name.value not in self.names, f"{name.value} is taken"
        self.made.append((handle, dict(self.bodies)))
        if option != "PRO_FEAT_CR_INCOMPLETE_FEAT":
            self.regenerate(handle)
            return [handle]
        assert not tree.child("PRO_E_STD_DIRECTION") and not tree.child("PRO_E_STD_MATRLSIDE"), "a side is set early"
        setup = tree.at("STD_SECTION STD_SEC_SETUP_PLANE")
        plane, up = self._plane(setup["STD_SEC_PLANE"]), self._plane(setup["STD_SEC_PLANE_ORIENT_REF"]).zDir
        assert abs(up.dot(plane.zDir)) < 1e-6, "the orientation plane is not square to the sketch"
        plane = cq.Plane(plane.origin, up.cross(plane.zDir), plane.zDir)
        if self.habits.turned:
            plane = cq.Plane(plane.toWorldCoords((7, -3)), plane.xDir * 0.6 + plane.yDir * 0.8, -plane.zDir)
        self.sections[handle] = Section(plane)
        tree.at("STD_SECTION").children.append(Element("PRO_E_SKETCHER", handle))
        return [handle]

    def import_step(self, file: str, cuts: int, body: int) -> list[float]:
        if not Path(file).exists():
            raise Refused
        handle, solids = self._handle(Element("import")), cq.importers.importStep(file).solids().vals()
        self.made.append((handle, dict(self.bodies)))
        first, *others = [self.bodies[body], *solids] if body in self.bodies else solids
        self.bodies[body] = (first.cut if cuts else first.fuse)(*others).clean() if others else first
        return [handle]

    def section(self, element: int) -> list[float]:
        return [self.things[element].value]

    def location(self, section: int) -> list[float]:
        plane = self.sections[section].plane
        return [part for vector in (plane.xDir, plane.yDir, plane.zDir, plane.origin) for part in vector.toTuple()]

    def project(self, section: int, plane: int) -> None:
        self.sections[section].references.append(self._plane(plane).zDir)

    def draw(self, section: int, *entity: Any) -> None:
        self.sections[section].entities.append(entity)

    def dimension(self, handle: int) -> None:
        section = self.sections[handle]
        first, second = section.references
        assert abs(abs(first.cross(second).dot(section.plane.zDir)) - 1) < 1e-6, "the references are not square"
        section.is_dimensioned = True

    def delete(self, handle: int) -> None:
        assert self.made.pop()[0] == handle

    def active(self, handle: int) -> None:
        if handle in self.failed:
            raise Refused

    def datum(self, handle: int) -> list[float]:
        return [self.datums[handle]]

    def regenerate(self, handle: int) -> None:
        tree = self.things[handle]
        kind = tree["FEATURE_TYPE"].removeprefix("PRO_FEAT_")
        if kind in ("DATUM", "CSYS"):
            self.datums[handle] = self._handle(self._datum(kind, tree))
            return
        if kind == "DATUM_AXIS":
            constraints = tree.at("DTMAXIS_CONSTRAINTS").children
            assert [it["DTMAXIS_CONSTR_TYPE"] for it in constraints] == ["PRO_DTMAXIS_CONSTR_TYPE_THRU"] * 2
            self.axes[tree["STD_FEATURE_NAME"]] = [self._plane(it["DTMAXIS_CONSTR_REF"]) for it in constraints]
            return
        if kind == "BODY_COPY":
            self.bodies[int(self.new_body()[0])] = self.bodies[tree["BODY_COPY_REFS"]].copy()
            return
        if kind in ("BOOLEANBODIES", "SPLIT_BODY"):
            self._arrange(kind, tree)
            return
        self.changing = body = self._body_of(tree)
        solid = self._sketched(tree, self.sections[handle]) if handle in self.sections else self._dressed(kind, tree)
        self.changing = None
        if solid.Solids() and solid.isValid():
            self.bodies[body] = solid
        else:
            self.failed.add(handle)

    def _body_of(self, tree: Element) -> int:
        """The one that it selects, or else the one with its faces or edges."""
        if tree.child("PRO_E_BODY"):
            assert tree["BODY BODY_USE"] == "PRO_BODY_USE_SELECTED"
            return int(tree["BODY BODY_SELECT"])
        owners = [self.owner(member) for member in tree.members if member != WHOLE_PART and len(self.bodies) > 1]
        return int(next(iter(owners[0]))) if owners else max(map(self._body_of, tree.children), default=0)

    def _arrange(self, kind: str, tree: Element) -> None:
        if kind == "BOOLEANBODIES":
            body, tool = self.bodies[tree["TARGET_BODY"]], self.bodies.pop(tree["TOOL_BODIES"])
            ways = {"MERGE": body.fuse, "SUBTRACT": body.cut, "INTERSECT": body.intersect}
            self.bodies[tree["TARGET_BODY"]] = ways[tree["BOOLEAN_TYPE"].split("_")[1]](tool).clean()
            return
        split = tree.at("SPLIT_BODY")
        target, plane = split["SPLIT_TARGET_BODY"], self._plane(split["SPLIT_BODY_REF"])
        sense = self.sense * (1 if "FIRST" in split["SPLIT_BODY_SLICE_OPT"] else -1)
        whole, block = self.bodies[target], cq.Solid.makeCylinder(FAR, FAR, plane.origin, plane.zDir * sense)
        self.bodies[target] = whole.cut(block)
        if tree["SPLIT_BODY_TYPE"] == "PRO_SPLIT_BODY":
            self.bodies[int(self.new_body()[0])] = whole.copy().intersect(block)

    def _datum(self, kind: str, tree: Element) -> Any:
        if kind == "CSYS":
            return moved_csys(self.things[tree["CSYS_ORIGIN_CONSTRS CSYS_ORIGIN_CONSTR CSYS_ORIGIN_CONSTR_REF"]], tree)
        constraint = tree.at("DTMPLN_CONSTRAINTS DTMPLN_CONSTRAINT")
        base = constraint["DTMPLN_CONSTR_REF"]
        if isinstance(self.things[base], cq.Location):
            return csys_plane(
                self.things[base], constraint["DTMPLN_OFF_CSYS"][-1], constraint["DTMPLN_OFF_CSYS_OFFSET"]
            )
        plane, offset = self._plane(base), constraint["DTMPLN_CONSTR_REF_OFFSET"] * self.sense
        return cq.Plane(plane.origin + plane.zDir * offset, normal=plane.zDir)

    def _stopped(self, tree: Element, section: Section, tools: list[cq.Solid]) -> list[cq.Solid]:
        end, adds = tree.at("STD_EXT_DEPTH EXT_DEPTH_TO"), tree["REMOVE_MATERIAL"] == "PRO_EXT_MATERIAL_ADD"
        if end["EXT_DEPTH_TO_TYPE"] == "PRO_EXT_DEPTH_TO_NEXT":
            return starting_at(
                section, [tool.cut(self.solid) if adds else tool.intersect(self.solid) for tool in tools]
            )
        if end["EXT_DEPTH_TO_TYPE"] == "PRO_EXT_DEPTH_TO_REF":
            plane = self._plane(end["EXT_DEPTH_TO_REF"])
            blade = cq.Face.makePlane(FAR, FAR, plane.origin, plane.zDir)
            return starting_at(section, [tool.split(blade) for tool in tools])
        return tools

    def _sketched(self, tree: Element, section: Section) -> cq.Shape:
        assert section.is_dimensioned
        make, family = (extruded, "EXT") if tree["FEATURE_FORM"] == "PRO_EXTRUDE" else (revolved, "REV")
        sense = {f"PRO_{family}_CR_IN_SIDE_ONE": 1, f"PRO_{family}_CR_IN_SIDE_TWO": -1}[tree["STD_DIRECTION"]]
        tools = make(tree, section, sense * self.sense)
        if family == "EXT" and not (tools := self._stopped(tree, section, tools)):
            return cq.Compound.makeCompound([])
        if tree["REMOVE_MATERIAL"] == f"PRO_{family}_MATERIAL_ADD":
            first, *others = [self.solid, *tools] if self.solid else tools
            return first.fuse(*others).clean() if others else first
        if (tree["STD_MATRLSIDE"] == f"PRO_{family}_MATERIAL_SIDE_TWO") != self.habits.reversed:
            return self.solid.cut(*tools).clean()
        if family == "REV":
            return self.solid.intersect(*tools).clean()
        # The wrong side removes what lies outside the section, to the same depth.
        around = Section(section.plane, [("PRO_2D_CIRCLE", 0, 0, FAR, 0, 0)])
        return self.solid.cut(extruded(tree, around, sense * self.sense)[0].cut(*tools)).clean()

    def _dressed(self, kind: str, tree: Element) -> cq.Shape:
        def shapes(element: Element | None) -> list[Any]:
            return [self.things[member] for member in element.members] if element else []

        if kind == "HOLE":
            planes = [self._plane(tree[f"HLE_PLACEMENT HLE_{it}"]) for it in ("PRIM_REF", "DIM_REF1", "DIM_REF2")]
            return self.solid.cut(drill_of(tree, planes, self.sense)).clean()
        if kind == "GEN_MERGE":
            assert tree["SRF_TRANS_TYPE"].endswith("PART_MIRROR") and tree["COPY_NO_COPY"].endswith("KEEP_ORIGINAL")
            assert tree.at("MIRROR_REF_ITEMS").members == [WHOLE_PART]
            plane = self._plane(tree["MIRROR_REF_PLANE"])
            return self.solid.fuse(self.solid.mirror(plane.zDir, plane.origin)).clean()
        if kind in ("FLEXMOVE", "GROUP_HEAD"):
            holder = tree.at("FLEXMOVE_MOVED_GEOMETRY" if kind == "FLEXMOVE" else "MGF_REFS")
            assert set(shapes(holder.at("STD_SURF_COLLECTION_APPL"))) == set(self.solid.Faces())
            assert tree["FLEX_OPTS_CMPND FLEX_ATTACH_GEOM"].endswith("YES")
            if kind == "FLEXMOVE":
                image = self.solid
                for moves in tree.at("D3ELEM_SETS").children:
                    image = dragged(image, self.things[moves["D3ELEM_PLACEMENT_REFERENCE"]], moves)
            else:
                plane = self.things[holder["MGF_MIRROR_PLANE"]]
                assert isinstance(plane, cq.Plane), "the mirror is not a datum plane"
                image = self.solid.mirror(plane.zDir, plane.origin)
            keeps_original = tree["FLEX_OPTS_CMPND FLEX_KEEP_ORIG_GEOM"].endswith("YES")
            return self.solid.fuse(image).clean() if keeps_original else image
        if kind == "SHELL":
            outward = {"PRO_SHELL_OUTSIDE": 1, "PRO_SHELL_INSIDE": -1}[tree["SHELL_FLIP"]]
            faces, (solid,) = shapes(tree.child("PRO_E_SHELL_SRF")), self.solid.Solids()
            return cq.Workplane(obj=solid).newObject(faces).shell(outward * tree["SHELL_THICK"], "intersection").val()
        if kind == "DRAFT":
            side, pull = tree.at("DRAFT_SIDE_1"), self._plane(tree["DIRECTION_COMPOUND DIRECTION_REFERENCE"]).zDir
            pull *= self.sense * (1 if tree["DIRECTION_COMPOUND DIRECTION_FLIP"].endswith("ALONG") else -1)
            faces, hinge = shapes(tree.at("STD_SURF_COLLECTION_APPL")), self._plane(side["DRAFT_NEUTRAL_PLANE_1"])
            return drafted(self.solid, faces, hinge, pull, side["DRAFT_ANGLE_1"])
        blend = tree.at("RNDCH_SETS RNDCH_SET")
        edges = shapes(blend.at("RNDCH_REFERENCES STD_CURVE_COLLECTION_APPL"))
        size = blend["RNDCH_RADII RNDCH_RADIUS RNDCH_LEG1 RNDCH_LEG_VALUE"]
        if kind == "CHAMFER" and blend["RNDCH_DIMENSIONAL_SCHEMA"] != "PRO_CHM_D_X_D":
            face = self.things[blend["RNDCH_REFERENCES RNDCH_REFERENCE_SURFACE"]]
            second = blend["RNDCH_RADII RNDCH_RADIUS RNDCH_LEG2 RNDCH_LEG_VALUE"]
            return bevelled(self.solid, edges, face, blend["RNDCH_DIMENSIONAL_SCHEMA"], size, second)
        return self.solid.fillet(size, edges) if kind == "ROUND" else self.solid.chamfer(size, None, edges)
