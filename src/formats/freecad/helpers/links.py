"""Keeping features on their faces and edges in FreeCAD before 1.0, which knows them only by number."""

from __future__ import annotations

from typing import Any, Optional, Sequence, Tuple

import FreeCAD as App
import Part

from documents import Model
from finding import NEAR, distance

Source = Optional[
    Tuple[Any, int, Any]
]  # A feature, the number of a face of its own shape, and `place_among` its faces.


def own_faces(feature: Any) -> list[Any]:
    shape = feature.AddSubShape.copy(False)
    shape.Placement = feature.Placement.multiply(shape.Placement)
    return list(shape.Faces)


def comes_from(face: Any, other: Any) -> bool:
    box = face.BoundBox
    box.enlarge(NEAR)
    if not box.intersect(other.BoundBox):
        return False
    surface, (u, to_u, v, to_v) = other.Surface, face.ParameterRange
    shares = ((0.2, 0.3), (0.5, 0.8), (0.9, 0.4), (0.7, 0.1))
    probes = (face.valueAt(u + (to_u - u) * across, v + (to_v - v) * up) for across, up in shares)
    if any((surface.value(*surface.parameter(probe)) - probe).Length > NEAR for probe in probes):
        return False
    # A corner settles most cases, and a lettered face takes long to measure whole.
    return any(shape.distToShape(other)[0] < NEAR for shape in (*face.Vertexes[:1], face))


def place_among(face: Any, faces: Sequence[Any]) -> Any:
    return face.CenterOfMass - Part.Compound(faces).BoundBox.Center


def source_face(source: tuple[Any, int, Any]) -> Any:
    """Edits keep its number, except that FreeCAD orders equal circles by chance. Those are told by their places."""
    feature, index, place = source
    faces = own_faces(feature)
    if index >= len(faces) or isinstance(faces[index].Surface, Part.Plane):
        return faces[index] if index < len(faces) else None
    kind, area = type(faces[index].Surface), faces[index].Area
    twins = [face for face in faces if isinstance(face.Surface, kind) and abs(face.Area - area) < NEAR]
    return min(twins, key=lambda face: (place_among(face, faces) - place).Length)


def is_from(face: Any, own: Any) -> bool:
    return own is not None and comes_from(face, own)


def surroundings(shape: Any, item: Any) -> tuple[list[Any], list[Any]]:
    """A face or the faces of an edge, and the faces that touch it besides."""
    own = [item] if item.ShapeType == "Face" else shape.ancestorsOfType(item, Part.Face)
    around = [face for vertex in item.Vertexes for face in shape.ancestorsOfType(vertex, Part.Face)]
    return own, [face for face in around if not any(face.isSame(other) for other in own)]


class Pick:
    """One face or edge, remembered by the features that made it and its neighbours."""

    def __init__(self, shape: Any, kind: str, index: int, sources: list[tuple[Any, int, Any]]) -> None:
        item = getattr(shape, f"{kind}s")[index]
        self.kind, self.index, self.count = kind, index, len(shape.Edges)
        self.centre = item.CenterOfMass
        edge = item.Edges[0]
        point = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)

        def source_of(face: Any) -> Source:
            found = [source for source in sources if comes_from(face, source[2])]
            if not found:
                return None
            maker, number, made = min(found, key=lambda source: round(distance(source[2], point) / NEAR))
            return maker, number, place_among(made, own_faces(maker))

        own, around = surroundings(shape, item)
        self.own = [source_of(face) for face in own]
        self.around = [source for source in map(source_of, around if kind == "Edge" else []) if source]

    def name_in(self, shape: Any) -> str:
        """What is gone gets a number that does not exist, so that its feature fails rather than moves."""
        items, is_alike = getattr(shape, f"{self.kind}s"), len(shape.Edges) == self.count
        owns, others = [it and source_face(it) for it in self.own], [source_face(it) for it in self.around]
        sides = [
            {face.hashCode() for face in shape.Faces if source is None or is_from(face, own)}
            for source, own in zip(self.own, owns)
        ]
        rivals = []
        for index, item in enumerate(items):
            faces = [item] if self.kind == "Face" else shape.ancestorsOfType(item, Part.Face)
            orders = (faces, faces[::-1]) if len(faces) == len(sides) else ()
            if any(all(face.hashCode() in side for face, side in zip(order, sides)) for order in orders):
                around = surroundings(shape, item)[1]
                known = sum(any(is_from(face, other) for face in around) for other in others)
                is_unmoved = is_alike and index == self.index
                rivals.append((-known, not is_unmoved, (item.CenterOfMass - self.centre).Length, index))
        if not rivals:
            return f"{self.kind}{len(items) + 1}"
        self.index, self.count = min(rivals)[-1], len(shape.Edges)
        self.centre = items[self.index].CenterOfMass
        return f"{self.kind}{self.index + 1}"


class Link:
    """A property that cites faces or edges of an earlier feature."""

    def __init__(self, owner: Any, key: str, base: Any, kind: str, indices: Sequence[int], of: Any = None) -> None:
        self.owner, self.key, self.base, self.kind, self.indices, self.of = owner, key, base, kind, indices, of
        self.picks: list[Pick] = []
        self.others: list[Any] = []  # What the property cites besides.
        self.names = [f"{kind}{index + 1}" for index in indices]

    def value(self) -> Any:
        if "SubList" in self.owner.getTypeIdOfProperty(self.key):
            return [(self.base, tuple(self.names)), *self.others]
        return (self.base, self.names)

    def learn(self, features: list[Any]) -> None:
        makers = [self.of] if hasattr(self.of, "AddSubShape") else features[: features.index(self.base) + 1]
        makers = [maker for maker in makers if hasattr(maker, "AddSubShape") and not maker.AddSubShape.isNull()]
        sources = [(maker, index, face) for maker in makers for index, face in enumerate(own_faces(maker))]
        self.picks = [Pick(self.base.Shape, self.kind, index, sources) for index in self.indices]

    def renew(self) -> None:
        # A link that the user has changed is theirs.
        if self.owner.isValid() and getattr(self.owner, self.key) != self.value():
            return
        names = [pick.name_in(self.base.Shape) for pick in self.picks]
        if names != self.names:
            self.names = names
            setattr(self.owner, self.key, self.value())


def link(part: Model, owner: Any, key: str, base: Any, kind: str, indices: Sequence[int], of: Any = None) -> None:
    part.links.append(Link(owner, key, base, kind, indices, of))
    setattr(owner, key, part.links[-1].value())


class Keeper:
    """Observes the document until it is closed, and renumbers links as the shapes under them change."""

    def __init__(self, part: Model) -> None:
        self.document_name, self.links = part.document.Name, part.links
        for each in self.links:
            each.learn(part.document.Objects)

    def slotRecomputedObject(self, item: Any) -> None:
        for each in self.links:
            if each.base is item and item.isValid():
                each.renew()

    def slotDeletedObject(self, item: Any) -> None:
        def cites(each: Link) -> bool:
            sources = [source[0] for pick in each.picks for source in pick.own + pick.around if source]
            return any(item is other for other in (each.owner, each.base, *sources))

        self.links = [each for each in self.links if not cites(each)]

    def slotDeletedDocument(self, document: Any) -> None:
        if document.Name == self.document_name:
            self.links = []


def finish(part: Model) -> None:
    for body in part.document.findObjects("PartDesign::Body"):
        for item in body.Group:
            item.Visibility = item is body.Tip
    part.document.recompute()
    if part.links and int(App.Version()[0]) < 1:
        App.addDocumentObserver(Keeper(part))
    if App.GuiUp:
        App.Gui.SendMsgToActiveView("ViewFit")
