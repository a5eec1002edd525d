"""Which of the pieces that now bear a name is the one that was picked. `rebuild/recall.rs` follows the same rules."""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass

from bodies import SAME_POINT, Triple

SAME_BEARING = 0.75  # The cosine of the angle within which two bearings are the same.


@dataclass(eq=False)
class Piece:
    """A face or an edge: the corners of the box round it, and the faces that it touches.
    A neighbour beside a face is paired with the one before it, where there is one, to make a corner."""

    low: Triple
    high: Triple
    beside: Sequence[str | Sequence[str]] = ()
    starts: Sequence[str] = ()
    ends: Sequence[str] = ()

    def __post_init__(self) -> None:
        named = {"beside": self.beside, "start": self.starts, "end": self.ends}
        self.corners = {(touch, *([it] if isinstance(it, str) else it)) for touch in named for it in named[touch]}
        self.touches = {(corner[0], corner[1]) for corner in self.corners}

    def moved(self, shift: Triple) -> "Piece":
        low, high = ((x + shift[0], y + shift[1], z + shift[2]) for x, y, z in (self.low, self.high))
        return Piece(low, high)

    def offset_from(self, other: "Piece") -> list[float]:
        return [a - b for a, b in zip((*self.low, *self.high), (*other.low, *other.high))]

    def is_exactly_at(self, earlier: "Piece") -> bool:
        return max(map(abs, self.offset_from(earlier))) < SAME_POINT

    def shared_with(self, other: "Piece") -> list[float]:
        return [min(b, d) - max(a, c) for a, b, c, d in zip(self.low, self.high, other.low, other.high)]

    def overlaps(self, earlier: "Piece") -> bool:
        """Ways in which the earlier piece was flat are left out, since all may have moved that way together."""
        ways = zip(self.shared_with(earlier), earlier.low, earlier.high)
        return all(shared > SAME_POINT or high - low < SAME_POINT for shared, low, high in ways)


def bearing_cosine(first: Sequence[float], second: Sequence[float]) -> float:
    return sum(a * b for a, b in zip(first, second)) / (math.hypot(*first) * math.hypot(*second) or 1)


def makers(touches: set[tuple[str, str]]) -> set[str]:
    return {name.partition("/")[0] for _, name in touches}


class Recall:
    """An edit may move anything, so the faces that a piece touches count before its place."""

    def __init__(self, then: Sequence[Piece], now: Sequence[Piece]) -> None:
        if then[1:]:  # What every piece touched tells none of them apart.
            common, then = set.intersection(*(piece.touches for piece in then)), [copy(piece) for piece in then]
            for piece in then:
                piece.touches = piece.touches - common
        self.own, self.rivals, self.now = then[0], then[1:], list(now)
        self.known = {touch for piece in then for touch in piece.touches}
        self.has_ends = any(touch != "beside" for touch, _ in self.own.touches)
        self.is_alone = len(then) == len(now) == 1

    def those(self, is_wanted: Callable[[Piece], object]) -> list[Piece]:
        return [piece for piece in self.now if is_wanted(piece)]

    def matches(self, piece: Piece, earlier: Piece) -> bool:
        return piece.touches & self.known == earlier.touches

    def candidates(self) -> list[Piece]:
        found = self.now if self.is_alone else self.likeliest()
        if len(found) != 1 or (self.has_ends and self.matches(found[0], self.own)):
            return found
        return self.those(lambda piece: piece in found or self.is_an_offcut(piece, found[0]))

    def is_an_offcut(self, piece: Piece, found: Piece) -> bool:
        """Whether it may be as much a part of the picked piece as the one that was found."""
        is_a_rival = any(self.matches(piece, rival) or piece.is_exactly_at(rival) for rival in self.rivals)
        is_new = not any(map(piece.overlaps, self.rivals))
        signs = all if found.is_exactly_at(self.own) else any
        return not is_a_rival and signs((is_new, piece.overlaps(self.own)))

    def likeliest(self) -> list[Piece]:
        own = self.own.touches
        matching = self.those(lambda piece: self.matches(piece, self.own))
        twins = [rival for rival in self.rivals if own <= rival.touches]
        if twins or len(matching) > 1:
            arranged = [piece for piece in matching if self.is_arranged_as_before(piece, twins)]
            unmoved = [piece for piece in matching if piece.is_exactly_at(self.own)]
            return next((some for some in (arranged, unmoved) if len(some) == 1), matching if matching[1:] else [])
        if matching:
            return matching
        familiar = self.those(lambda piece: piece.touches & own)
        faithful = [piece for piece in familiar if piece.touches & self.known <= own]
        if len(faithful) == 1 and self.is_no_rival(faithful[0]):
            return faithful
        if len(familiar) != 1:
            return familiar
        dividers = makers(own) & makers(self.known - own)
        is_merger = len(self.now) == 1 and dividers - makers(self.known & familiar[0].touches)
        return familiar if is_merger and self.is_no_rival(familiar[0]) else []

    def is_no_rival(self, piece: Piece) -> bool:
        return not any(piece.touches & self.own.touches <= rival.touches for rival in self.rivals)

    def is_arranged_as_before(self, piece: Piece, twins: Sequence[Piece]) -> bool:
        """Twins touched all that the picked piece did. As many must lie in each direction from it as did then."""

        def count(pieces: Sequence[Piece], origin: Piece, towards: Piece) -> int:
            bearing = towards.offset_from(self.own)
            return sum(bearing_cosine(other.offset_from(origin), bearing) > SAME_BEARING for other in pieces)

        alike = self.those(lambda other: self.own.touches <= other.touches)
        return len(alike) == len(twins) + 1 and all(
            not piece.is_exactly_at(twin) and count(alike, piece, twin) == count(twins, self.own, twin)
            for twin in twins
        )

    def is_doubtful(self, piece: Piece) -> bool:
        """Whether the neighbours may have misled."""
        is_whole = self.matches(piece, self.own)
        is_plain = is_whole and (self.has_ends or len(self.now) == len(self.rivals) + 1)
        other_end = {"start": "end", "end": "start", "beside": "beside"}
        runs_back = any((other_end[touch], name) in self.known for touch, name in piece.touches - self.known)
        is_misplaced = not piece.overlaps(self.own) and (
            any(map(piece.overlaps, self.rivals)) or any(other.overlaps(self.own) for other in self.now)
        )
        has_swapped = any(self.has_changed_places(piece, rival) for rival in self.rivals)
        has_left = not self.is_alone and not piece.overlaps(self.own)
        return ((runs_back or has_left) and not is_whole) or (is_misplaced and not is_plain) or has_swapped

    def has_changed_places(self, piece: Piece, rival: Piece) -> bool:
        """Whether what looks like that rival now lies on the opposite side of it."""
        heirs = self.those(lambda other: self.matches(other, rival))
        before = rival.offset_from(self.own)
        return len(heirs) == 1 and bearing_cosine(heirs[0].offset_from(piece), before) < -SAME_BEARING
