"""Numbers, ranges, rows and formulas as the page words them."""

import html
import math
import re
from xml.etree import ElementTree

from markupsafe import Markup

from etalam.evaluation.results import Assessment
from etalam.models.validity import Validity
from etalam.report.verdict import verdict

RowNouns = tuple[str, str]  # what the numbers before and after the colon of a row's id count

_TABLE, _THERMOML, _GENERATED = ("line", "column"), ("data set", "point"), ("point", "")
_ROW = r"\d+(?::\d+)?"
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


def _quoted(value: float, digits: int) -> str:
    """Whole units are never rounded away: 1234 stays 1234."""
    return f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else number(value, digits)


def span(low: float, high: float, digits: int) -> str:
    """A range such as '273 – 373', or one number if its ends agree to `digits` digits."""
    ends = dict.fromkeys(_quoted(end, digits) for end in (low, high))
    return " – ".join(ends)


def temperature_span(low: float, high: float) -> str:
    """One isotherm is known by its decimals, as 298.15 K is."""
    return span(low, high, 5 if high - low < 2 else 3)


def quoted_range(validity: Validity) -> str:
    """A correlation's range to three digits. correlation.yaml has its exact ends."""
    ranges = [(validity.T_K, 1.0, "K"), (validity.p_Pa, 1e6, "MPa"), (validity.rho_kg_m3, 1.0, "kg/m³")]
    parts = []
    for (low, high), size, unit in ranges:
        if low and high:
            ends = temperature_span(low, high) if unit == "K" else span(low / size, high / size, 3)
            parts.append(f"{ends.replace('–', 'to')} {unit}")
        elif high:
            parts.append(f"up to {_quoted(high / size, 3)} {unit}")
        elif low:
            parts.append(f"from {_quoted(low / size, 3)} {unit}")
    has_holes = validity.outline or validity.gaps
    return ", ".join(parts) + (", though not at every combination" if has_holes else "") or "not stated"


def quoted_verdict(run: Assessment) -> list[str]:
    validity = run.correlation.validity
    return [sentence.replace(f"for {validity}.", f"for {quoted_range(validity)}.") for sentence in verdict(run)]


def row_nouns(run: Assessment) -> dict[str, RowNouns]:
    """ThermoML counts data sets and their points from 1. A table's values stand below its headings and to the right
    of its states, so neither number of a cell is ever 1."""
    rows = run.points["row"]
    counts_from_one = rows.str.startswith("1:") | rows.str.endswith(":1")
    thermoml = set(run.points.loc[counts_from_one, "source"])
    nouns = {name: _THERMOML if name in thermoml else _TABLE for name in run.sources}
    generated = [name for name, source in run.sources.items() if source.method.startswith("computed from ")]
    return nouns | dict.fromkeys(generated, _GENERATED)


def row_name(row: str, nouns: RowNouns) -> str:
    """'9:6' as 'line 9, column 6'. An id that is not made of numbers stays as it is."""
    if not re.fullmatch(_ROW, row):
        return row
    return ", ".join(f"{noun} {count}" for noun, count in zip(nouns, row.split(":"), strict=False))


def with_row_names(text: str, nouns: dict[str, RowNouns]) -> str:
    """Names the rows in the reason for a repeat, and in a warning that begins with its source."""

    def repeated(match: re.Match[str]) -> str:
        source, row = match.groups()
        return f"repeats {source}, {row_name(row, nouns[source])}" if source in nouns else match[0]

    text = re.sub(rf"repeats ([^;]*?), row ({_ROW})", repeated, text)
    if not (own := nouns.get(text.partition(": ")[0])):
        return text

    def listed(match: re.Match[str]) -> str:
        return "; ".join(row_name(row, own) for row in match[0].split(", "))

    text = re.sub(rf"(?:(?<=row \()|(?<=rows \()){_ROW}(?:, {_ROW})*", listed, text)
    return re.sub(rf"\bRow ({_ROW})", lambda match: row_name(match[1], own).capitalize(), text)


def with_powers(unit: str) -> Markup:
    """K^(2/3) with its exponent raised."""
    pieces = re.split(r"\^\(?(-?[\d./]+)\)?", unit)
    raised = [Markup("<sup>{}</sup>").format(power.replace("-", "−")) for power in pieces[1::2]]
    return Markup().join(part for pair in zip(pieces[::2], [*raised, ""], strict=True) for part in pair)


def typeset(latex: str) -> Markup:
    """MathML, which browsers set themselves."""
    from latex2mathml.converter import convert_to_element

    # The library's own text output undoes all escaping, so that a < in a formula would open a tag.
    formula = convert_to_element(latex, display="block")
    for element in formula.iter():
        element.text = element.text and html.unescape(element.text)
    return Markup(ElementTree.tostring(formula, encoding="unicode"))
