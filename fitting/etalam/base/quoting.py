"""Numbers and ranges, rounded as a person would quote them."""

import math

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 5) -> str:
    """To significant digits, with a power of ten only where it is needed."""
    if not math.isfinite(value):
        return "–"
    text = f"{value:.{digits}g}"
    if 1 <= abs(value) < 1e6 and digits < 7:
        text = f"{float(text):g}"
    return _with_power(text)


def _with_power(text: str) -> str:
    mantissa, _, exponent = text.partition("e")
    power = f"×10{str(int(exponent)).translate(_RAISED)}" if exponent else ""
    return mantissa.replace("-", "−") + power


def rounded(value: float, digits: int) -> str:
    """Whole units are never rounded away: 1234 stays 1234."""
    return f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else number(value, digits)


def span(low: float, high: float, digits: int) -> str:
    """A range such as '273 – 373', or one number if its ends agree to `digits` digits."""
    ends = dict.fromkeys(rounded(end, digits) for end in (low, high))
    return " – ".join(ends)


def temperature_span(low: float, high: float) -> str:
    """One isotherm is known by its decimals, as 298.15 K is."""
    return span(low, high, 5 if high - low < 2 else 3)
