"""The document, its bodies, and its parameters."""

from __future__ import annotations

import re
from typing import Any, Tuple, Union

import FreeCAD as App

Triple = Tuple[float, float, float]


class FeatureError(Exception):
    """A feature that FreeCAD could not make."""


class Formula:
    """A FreeCAD expression with no units. Each `{}` stands for one of the parameters that follow it."""

    def __init__(self, text: str, *cited: str) -> None:
        self.text, self.cited = text, cited


Number = Union[float, Formula]


class Model:
    def __init__(self) -> None:
        self.document = App.newDocument()
        # With hashed element names, FreeCAD 1.0 and 1.1 lose a fillet's edges when a depth ahead of it changes.
        if hasattr(self.document, "UseHasher"):
            self.document.UseHasher = False
        self.body = self.new_body()  # The one in work.
        self.holds_several_solids = hasattr(self.body, "AllowCompound")
        self.bodies: dict[str, Any] = {}  # Where there are several, by the feature that starts each.
        self.objects: dict[str, list[Any]] = {}  # What each feature became.
        self.in_sheet: dict[str, str] = {}  # The expressions that cite each parameter.
        self.in_features: dict[str, str] = {}
        self.caps: dict[tuple[str, str], tuple[Any, str]] = {}  # A cap's sketch, and its height over it.
        self.links: list[Any] = []

    def __getitem__(self, name: str) -> Any:
        return self.objects[name][-1]

    def new_body(self) -> Any:
        body = self.document.addObject("PartDesign::Body", "Body")
        if hasattr(body, "AllowCompound"):
            body.AllowCompound = True
        return body

    def local(self, item: Any) -> Any:
        """What belongs to another body is cited through a binder. A pad would otherwise take that body for its base."""
        if len(self.bodies) < 2 or item in self.body.Group:
            return item
        binder = self.new("PartDesign::ShapeBinder", f"{item.Label} (bound)", Support=[(item, "")])
        self.document.recompute()
        return binder

    def new(self, kind: str, label: str, **properties: Any) -> Any:
        if "Profile" in properties and not self.body.Tip:
            properties["Profile"] = self.local(properties["Profile"])
        made = self.document.addObject(kind, kind.split("::")[1].replace("Object", ""))
        label = storable(label)
        for namesake in self.document.getObjectsByLabel(label):
            namesake.Label += "_"
        made.Label = label
        for key, value in properties.items():
            setattr(made, key, value)
        if kind.startswith("Part::"):
            self.body.Group += [made]
        else:
            self.body.addObject(made)
        return made

    def origin(self, role: str) -> Any:
        return next(item for item in self.body.Origin.OriginFeatures if item.Role == role)

    def spelled(self, formula: Formula) -> str:
        return formula.text.format(*(self.in_sheet.get(name) or self.in_features[name] for name in formula.cited))

    def drive(self, item: Any, key: str, parameter: str, value: Number, kind: str = "Length") -> None:
        """Makes a property, new if need be, the home of a parameter."""
        if key not in item.PropertiesList:
            item.addProperty(f"App::Property{kind}", key, "Inkform")
        if isinstance(value, Formula):
            item.setExpression(key, self.spelled(value))
        else:
            setattr(item, key, value)
        unit = "deg" if "Angle" in item.getTypeIdOfProperty(key) else "mm"
        self.in_features[parameter] = f"{item.Name}.{key}" if kind == "Integer" else f"({item.Name}.{key} / (1 {unit}))"

    def takes(self, name: str, item: Any) -> bool:
        """Files an object under its feature's name, if it recomputes."""
        self.document.recompute()
        if item.isValid() and getattr(item, "Refine", False) and not item.Shape.isValid():
            item.Refine = False
            self.document.recompute()
        if item.isValid():
            self.objects.setdefault(name, []).append(item)
        return bool(item.isValid())

    def keep(self, name: str, item: Any) -> None:
        if not self.takes(name, item):
            raise FeatureError(f"{name}: FreeCAD could not make it: {item.getStatusString()}")

    def discard(self, item: Any) -> None:
        self.body.removeObject(item)
        self.document.removeObject(item.Name)


def storable(text: str) -> str:
    """A document is saved as XML, which cannot hold control characters."""
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", text)


def identifier(part: Model, name: str, taken: set[str]) -> str:
    """The nearest name that an expression would not read as a unit, a constant or a cell."""
    word = re.sub("[^A-Za-z0-9]+", "_", name).strip("_")
    if not word[:1].isalpha():
        word = f"value_{word}"
    try:
        part.body.evalExpression(word)
        word += "_"
    except RuntimeError as fault:
        word += "" if "not found" in str(fault) else "_"
    while word in taken or re.fullmatch("[A-Z]{1,2}[0-9]+", word):
        word += "_"
    taken.add(word)
    return word


def parameters(part: Model, values: dict[str, Number]) -> None:
    sheet = part.document.addObject("Spreadsheet::Sheet", "Parameters")
    taken = set(dir(sheet))
    for row, name in enumerate(values, 1):
        alias = identifier(part, name, taken)
        sheet.set(f"A{row}", "'" + storable(name))
        sheet.set(f"B{row}", "0")
        sheet.setAlias(f"B{row}", alias)
        part.in_sheet[name] = f"{sheet.Name}.{alias}"
    for row, value in enumerate(values.values(), 1):
        sheet.set(f"B{row}", f"={part.spelled(value)}" if isinstance(value, Formula) else repr(value))
    part.document.recompute()


def check(part: Model, tolerance: float, volumes: list[tuple[str, str, float]]) -> None:
    """Each row holds the first and the last feature of a run, and Inkform's volume after it."""
    for first, last, wanted in volumes:
        found = sum(solid.Volume for solid in part[last].Shape.Solids)
        if abs(found - wanted) > tolerance * wanted:
            blamed = last if first == last else f"{first} to {last}"
            App.Console.PrintError(f"{blamed} differs: the volume is {found:.7g}, and in Inkform {wanted:.7g}.\n")
            return
    App.Console.PrintMessage("The volumes agree with Inkform's.\n")
