"""Whether a piece can be shown to be the picked one. `rebuild/likeness.rs` follows the same rules."""

from collections.abc import Sequence

from bodies import SAME_POINT, Triple
from recall import Piece


def encloses(outer: Piece, inner: Piece) -> bool:
    offset = inner.offset_from(outer)
    return min(offset[:3]) > -SAME_POINT and max(offset[3:]) < SAME_POINT


def likeness(piece: Piece, own: Piece, rivals: Sequence[Piece], shifts: Sequence[Triple]) -> str | None:
    """A place counts also as the features that made the piece's faces have carried it along."""

    def lies_at(earlier: Piece) -> bool:
        return any(piece.overlaps(earlier.moved(shift)) for shift in [*shifts, (0, 0, 0)])

    theirs = {corner for rival in rivals for corner in rival.corners}
    has_its_own, has_a_rivals = piece.corners & own.corners - theirs, piece.corners & theirs - own.corners
    if lies_at(own):
        return "in place" if has_its_own or not has_a_rivals else None
    return "by a corner" if has_its_own and not has_a_rivals and not any(map(lies_at, rivals)) else None


def confirmed(found: Piece, then: Sequence[Piece], now: Sequence[Piece], shifts: Sequence[Triple]) -> list[Piece]:
    """`found` alone if it is beyond doubt; else the pieces that are as likely, or none."""
    own, rivals = then[0], then[1:]
    unchanged = [piece for piece in now if piece.corners == own.corners]
    had_twin = any(rival.corners == own.corners for rival in rivals)
    if len(unchanged) == 1 and not had_twin:
        return unchanged if found in unchanged else [found, *unchanged]
    if (had_twin and unchanged[1:] and found in unchanged) or len(then) == len(now) == 1:
        return [found]
    like = likeness(found, own, rivals, shifts)
    if like is None:
        return [found] if len(now) == 1 and encloses(found, own) else []
    others = [] if own.corners <= found.corners else [piece for piece in now if piece is not found]
    others = [piece for piece in others if not found.is_exactly_at(own) or piece.overlaps(own)]
    return [found, *(piece for piece in others if likeness(piece, own, rivals, shifts) in ("in place", like))]
