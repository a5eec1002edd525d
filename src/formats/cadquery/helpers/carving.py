"""A blend made by booleans, where the kernel gives up. `rebuild/features/blend_tools.rs` follows the same rules."""

import math
from collections.abc import Iterable
from contextlib import suppress

import cadquery as cq

from bodies import SAME_POINT, Body, FeatureError, Name, Part
from spines import CrossSection, Sizes, Spine, is_sharp
from tools import boolean

TANGENT_SINE = 1e-4  # Under this, one edge runs on into the next.

SHARES = (0.5, 0.3, 0.7, 0.15, 0.85, 0.02, 0.98)  # Where along its edge a blend is looked at.


def blend_name(part: Part, between: Iterable[tuple[str, str]]) -> Name:
    parents = tuple(sorted(set(between)))
    caps = {"-1": "start", "-2": "end"}
    role = ", ".join(f"{owner}/{caps.get(element, element)}" for owner, element in parents)
    return part.author.name(f"({role})", parents[0][1] if parents else "0", parents)


def runs_on(first: Spine, end: int, second: Spine, its_end: int) -> bool:
    def bisector(spine: Spine, end: int) -> cq.Vector:
        return spine.turned(spine.supports[0].normal + spine.supports[1].normal, end * spine.length)

    gaps = (first.exit(end) + second.exit(its_end), bisector(first, end) - bisector(second, its_end))
    return all(gap.Length < TANGENT_SINE for gap in gaps)


def touches_point(face: cq.Face, point: cq.Vector) -> bool:
    return bool(face.distance(cq.Vertex.makeVertex(*point.toTuple())) < SAME_POINT)


class Carving:
    """The edges that are blended in one go, and those tangent to them."""

    def __init__(self, part: Part, body: Body, sizes: Sizes, edges: dict[cq.Edge, cq.Face]) -> None:
        self.part, self.body, self.sizes = part, body, sizes
        self.scaffold = blend_name(part, ())  # A tool's other faces. Each must vanish, or merge with the part's.
        self.sections: dict[cq.Edge, CrossSection] = {}
        waiting = [(edge, Spine(body, edge).faces[1] == first) for edge, first in reversed(edges.items())]
        while waiting:
            edge, is_flipped = waiting.pop()
            if edge in self.sections:
                continue
            spine = Spine(body, edge)
            self.sections[edge] = CrossSection(sizes, spine, is_flipped)
            self.overflow(self.sections[edge], spine.faces[:: -1 if is_flipped else 1])
            for end, vertex in enumerate(spine.vertices):
                for other in {it for face in body.around[vertex] for it in face.Edges() if vertex in it.Vertices()}:
                    with suppress(FeatureError):
                        onward = Spine(body, other)
                        its_end = int(onward.vertices[1] == vertex)
                        if runs_on(spine, end, onward, its_end):
                            waiting.append((other, is_flipped != (end == its_end)))

    def overflow(self, section: CrossSection, supports: list[cq.Face]) -> None:
        """A fillet rolls on the edge at which a support that is too narrow turns away from it."""
        spine = section.spine
        for side, (face, contact) in enumerate(zip(supports, section.contacts)):
            if any(touches_point(face, spine.placed(contact, spine.length * share)) for share in SHARES):
                continue
            traces = []
            for edge in face.Edges():
                with suppress(FeatureError):
                    other = Spine(self.body, edge)
                    traces += [spine.trace_of(other)] if other.is_convex != spine.is_convex else []
            if short := [it for it in traces if it is not None and it.dot(contact) > 0 and it.Length < contact.Length]:
                section.roll_on(side, max(short, key=lambda it: it.Length))
                return

    def name_of(self, spine: Spine) -> Name:
        """A blend along another of the same feature is a corner patch."""
        names = [self.body.names[face][0] for face in spine.faces]
        cited = (it.seniority[-1] if it.seniority[0] == self.part.author.age else [it.parent] for it in names)
        return blend_name(self.part, (parent for parents in cited for parent in parents))

    def ends_at(self, vertex: cq.Vertex) -> list[tuple[Spine, int]]:
        return [(it.spine, end) for it in self.sections.values() for end in (0, 1) if it.spine.vertices[end] == vertex]

    def end_faces(self, spine: Spine, end: int) -> list[cq.Face]:
        return [face for face in self.body.around[spine.vertices[end]] if face not in spine.faces]

    def corners(self) -> list[cq.Vertex]:
        """Where one blend has to roll round another, since no mitre joins them."""
        meetings = {vertex: self.ends_at(vertex) for it in self.sections.values() for vertex in it.spine.vertices}
        return [at for at, ends in meetings.items() if len(ends) > 2 or ends[0][0].is_convex != ends[-1][0].is_convex]

    def in_two(self, along: cq.Vector) -> Body:
        """Blends the edges that meet corners along a direction, and then the others, which now run round those."""
        firsts, joints, names = {}, [], self.body.names
        for spine, end in (it for corner in self.corners() for it in self.ends_at(corner)):
            if spine.exit(end).cross(along).Length < TANGENT_SINE:
                firsts[next(edge for edge, it in self.sections.items() if it.spine is spine)] = spine.faces[0]
                joints += [(self.name_of(spine), names[face][0]) for face in self.end_faces(spine, end)]
        halfway, rest = Carving(self.part, self.body, self.sizes, firsts).run(), {}
        for edge in (edge for edge in halfway.shape.Edges() if is_sharp(halfway, edge)):
            left, right = (halfway.names[face] for face in dict.fromkeys(halfway.around[edge]))
            middle = cq.Vertex.makeVertex(*edge.positionAt(0.5).toTuple())
            if any((a in left and b in right) or (b in left and a in right) for a, b in joints) or any(
                old not in firsts and old.distance(middle) < SAME_POINT for old in self.sections
            ):
                rest[edge] = halfway.around[edge][0]
        return Carving(self.part, halfway, self.sizes, rest).run()

    def limit(self, spine: Spine, end: int) -> cq.Vector | None:
        """The normal of the plane that ends a stretch. None where it runs out through a curved face."""
        outward, walls = spine.exit(end), self.end_faces(spine, end)
        inward = spine.turned(spine.supports[0].away + spine.supports[1].away, end * spine.length)
        for other, its_end in self.ends_at(spine.vertices[end]):
            if (other, its_end) != (spine, end) and other.exit(its_end).dot(inward) > -TANGENT_SINE:
                return (outward - other.exit(its_end)).normalized()
        flats = [wall.normalAt() for wall in walls if wall.geomType() == "PLANE"]
        return max(flats, key=lambda normal: abs(normal.dot(outward)), default=None if walls else outward)

    def tool(self, section: CrossSection) -> Body:
        spine, overruns, blocks = section.spine, [0.0, 0.0], []
        for end in (0, 1):
            normal = self.limit(spine, end)
            if normal is None:
                overruns[end] = 2 * section.width
            elif (sine := normal.cross(spine.exit(end)).Length) > TANGENT_SINE:
                cosine = normal.dot(spine.exit(end))
                overruns[end] = section.width * (1.5 * sine / abs(cosine) + 0.1)
                half = 2 * (section.width + overruns[end])
                beyond = cq.Workplane(cq.Plane(spine.vertices[end].Center(), normal=normal * cosine))
                blocks.append(beyond.rect(2 * half, 2 * half).extrude(half).findSolid())
        room = math.inf if spine.arm is None else max(math.tau * spine.arm.Length - spine.length, 0) / 3
        before, after = (min(overrun, room) for overrun in overruns)
        outline, travel = section.outline(), before + spine.length + after
        sides = [[spine.placed(point, -before) for point in side] for side in outline]
        edges = [cq.Edge.makeLine(*side) if len(side) == 2 else cq.Edge.makeThreePointArc(*side) for side in sides]
        face = cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))
        if spine.arm is None:
            solid = cq.Solid.extrudeLinear(face, spine.heading * travel)
        else:
            centre, degrees = spine.middle - spine.arm, math.degrees(travel / spine.arm.Length)
            solid = cq.Solid.revolve(face, min(degrees, 360), centre, centre + spine.arm.cross(spine.heading))
        own = outline[0]
        crown = spine.placed(own[1] if len(own) == 3 else (own[0] + own[1]) / 2, spine.length / 2)
        names = {it: [self.name_of(spine) if touches_point(it, crown) else self.scaffold] for it in solid.Faces()}
        tool = Body(solid, names).checked()
        for block in blocks:
            tool = boolean(tool, [Body(block, {it: [self.scaffold] for it in block.Faces()})], True)
        return tool

    def run(self) -> Body:
        if self.corners() or not self.sections:
            raise FeatureError("its blends cannot be joined at a corner")
        body = self.body
        for is_convex in (False, True):
            if tools := [self.tool(it) for it in self.sections.values() if it.spine.is_convex == is_convex]:
                body = boolean(body, tools, is_convex)
        self.check(body)
        return Body(body.shape, {face: [it for it in own if it != self.scaffold] for face, own in body.names.items()})

    def check(self, body: Body) -> None:
        """A blend may take the whole of a support, but no more. It may not undercut, overhang or break through."""
        supports = [face for it in self.sections.values() for face in it.spine.faces]
        known = {self.body.names[it][0] for face in supports for at in face.Vertices() for it in self.body.around[at]}
        own = [face for face, names in body.names.items() if names[0].seniority[0] == self.part.author.age]
        beside = {it for face in own for edge in face.Edges() for it in body.around[edge] if it not in own}
        if any(face.geomType() == "PLANE" and not known & {*body.names[face]} for face in beside):
            raise FeatureError("the blend breaks through another face")
        if any(body.names[face][0] == self.scaffold for face in own):
            raise FeatureError("the blend does not fit")
        for section in self.sections.values():
            spine, faces = section.spine, body.called(self.name_of(section.spine).text)
            for contact in section.contacts:
                points = [spine.placed(contact, spine.length * it) for it in SHARES]
                is_cut_off = spine.reach(contact) < -SAME_POINT and spine.vertices[0] != spine.vertices[1]
                if not is_cut_off and not any(touches_point(face, point) for point in points for face in faces):
                    raise FeatureError("the blend does not fit")


def carved(part: Part, sizes: Sizes, edges: dict[cq.Edge, cq.Face]) -> Body:
    whole = Carving(part, part.body, sizes, edges)
    for corner in whole.corners()[: sizes.is_round]:
        for spine, end in whole.ends_at(corner):
            with suppress(FeatureError):
                return whole.in_two(spine.exit(end))
    return whole.run()
