"""Empties the blocks that will not be read, before a tree is built of them. Mixtures fill nine tenths of a file.

Expat checks the whole file first, at a fifth of a tree's cost. A block is emptied and not removed, so that the others
keep their numbers.
"""

from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat

_OPEN, _CLOSE, _COMPONENT = b"<PureOrMixtureData>", b"</PureOrMixtureData", b"<Component>"
_SIGNS_OF_TRANSPORT = (b"iscosity", b"W/m/K", b"luidity", b"&#")  # a character reference may hide a word
_SIGNS_OF_DENSITY = (b"kg/m3", b"m3/kg")


class Sifted(NamedTuple):
    """`mixture_points` is not counted for `transport_only`."""

    raw: bytes
    mixture_points: int = 0


def sift(raw: bytes, transport_only: bool = False) -> Sifted:
    """Without the mixtures; with `transport_only`, also without what no viscosity or conductivity needs.

    A file that is unusual or damaged is left whole, for the parser to judge.
    """
    if not _is_plain(raw):
        return Sifted(raw)
    blocks = list(_blocks(raw))
    kept = {(start, end): raw[start:end] for start, end in blocks if not _is_mixture(raw, start, end)}
    mixture_points = 0
    if not transport_only:
        mixtures = (block for block in blocks if block not in kept)
        mixture_points = sum(raw.count(b"<NumValues>", *one) * raw.count(b"<Property>", *one) for one in mixtures)
    else:
        needs_densities = any(b"Kinematic" in text or b"&#" in text for text in kept.values())
        signs = _SIGNS_OF_TRANSPORT + _SIGNS_OF_DENSITY if needs_densities else _SIGNS_OF_TRANSPORT
        kept = {block: text for block, text in kept.items() if any(sign in text for sign in signs)}
    parts, position = [], 0
    for start, end in blocks:
        parts += [raw[position:start], kept.get((start, end), b"")]
        position = end
    return Sifted(b"".join([*parts, raw[position:]]), mixture_points)


def _blocks(raw: bytes) -> Iterator[tuple[int, int]]:
    """Where the content of each block starts and ends."""
    end = 0
    while (start := raw.find(_OPEN, end)) >= 0:
        end = raw.index(_CLOSE, start)
        yield start + len(_OPEN), end


def _is_mixture(raw: bytes, start: int, end: int) -> bool:
    first = raw.find(_COMPONENT, start, end)
    return first >= 0 and raw.find(_COMPONENT, first + 1, end) >= 0


def _is_plain(raw: bytes) -> bool:
    """Well-formed, with no DOCTYPE, and with nothing about the blocks that may hold what only looks like a tag."""
    first_block = raw.find(_OPEN)
    if first_block < 0 or raw.find(b"<!DOCTYPE", 0, first_block) >= 0:
        return False
    parser, asides = expat.ParserCreate(), []

    def remember(*texts: str) -> None:
        """Of a comment, an instruction or the end of a CDATA section."""
        asides.append(parser.CurrentByteIndex >= first_block or any(_OPEN.decode() in text for text in texts))

    parser.CommentHandler = parser.ProcessingInstructionHandler = parser.EndCdataSectionHandler = remember
    try:
        parser.Parse(raw, True)
    except (expat.ExpatError, ValueError, LookupError):  # the last two for an encoding that it does not know
        return False
    finally:  # or the parser and its copy of the file would wait for the garbage collector
        parser.CommentHandler = parser.ProcessingInstructionHandler = parser.EndCdataSectionHandler = None
    return not any(asides)
