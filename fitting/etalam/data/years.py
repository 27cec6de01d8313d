"""The year of publication, from a citation or a source's name."""

import math
import re

_YEAR = r"(1[89]\d\d|20\d\d)"
_ADDRESS = re.compile(r"\b10\.\d{4,}/\S+|https?://\S+")
# Not a page of a range, a part of a longer number, or a temperature or pressure.
_ALONE = re.compile(
    rf"(?<!\d)(?<!\d[.–])(?<!\d{{3}}-)(?<!p\. ){_YEAR}(?!\d|\.\d|[-–]\d{{3}}|[ _-]?(?:K|°|[kMG]?Pa|bar|atm|psia?)\b)",
    re.I,
)


def year_in(text: str) -> float:
    """The first year in brackets, else the first that stands alone, else NaN."""
    text = _ADDRESS.sub("", text)
    found = re.search(rf"\({_YEAR}[a-z]?\)", text) or _ALONE.search(text)
    return float(found[1]) if found else math.nan
