"""Tables for a paper, in LaTeX that needs no package."""

import math
import re
from collections.abc import Sequence

import pandas as pd

from etalam.base.text import latex
from etalam.exports.provenance import provenance
from etalam.models.correlation import Correlation

_SHAPE_NOTE = (
    r" $T_r$ and $\delta$ are reduced by these. Exponents not listed are zero; $e^{-\delta^c}$ is absent if $c$ is."
)


def tabular(caption: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The caption and the cells are LaTeX already."""
    lines = [" & ".join(header) + r" \\ \hline", *(" & ".join(row) + r" \\" for row in rows)]
    return (
        f"\\begin{{table}}[htbp]\n\\centering\n\\caption{{{caption}}}\n"
        f"\\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}\n\\hline\n"
        + "\n".join(lines)
        + "\n\\hline\n\\end{tabular}\n\\end{table}\n"
    )


def _number(value: float, digits: int | None = None) -> str:
    """Without `digits`, all that it takes to get the same float back."""
    if not math.isfinite(value):
        return ""
    mantissa, _, exponent = (f"{value:.{digits}g}" if digits else repr(value).removesuffix(".0")).partition("e")
    return rf"${mantissa}\times 10^{{{int(exponent)}}}$" if exponent else f"${mantissa}$"


def _unit(text: str) -> str:
    pieces = re.split(r"\^\(?(-?[\d./]+)\)?", text)
    return "".join(f"$^{{{piece}}}$" if number % 2 else latex(piece) for number, piece in enumerate(pieces))


def latex_tables(correlation: Correlation, coefficients: pd.DataFrame, checks: pd.DataFrame) -> str:
    symbol, (unit, size) = latex(correlation.quantity.symbol), correlation.quantity.reading_unit
    parts = [
        " ".join(latex(line.rstrip(".")) + "." for line in provenance(correlation))
        + f"\n{symbol} is the sum of these terms, with $T$ in K and constants in SI.\n"
    ]
    for term in correlation.terms:
        constants = term.constants()
        shapes = constants.pop("shapes", {})
        exponents = [key for key in next(iter(shapes.values()), {}) if any(shape[key] for shape in shapes.values())]
        scalars = "; ".join(
            f"{latex(key)} = {_number(v) if isinstance(v, float) else latex(str(v))}" for key, v in constants.items()
        )
        parts.append(
            f"\\paragraph{{{latex(term.name)}}} "
            f"In {latex(term.unit.replace('u', 'µ'))}:\n\\[ {term.latex} \\]\n"
            f"{scalars}{'.' * bool(scalars)}{_SHAPE_NOTE * bool(shapes)}\n"
        )
        own = coefficients[coefficients["term"] == term.name]
        errors = own["standard_error"].notna().any()
        rows = [
            [
                latex(row.parameter),
                *(_number(shapes[row.parameter][key], 6) for key in exponents),
                _number(row.value),
                *[_number(row.standard_error, 2)] * int(errors),
                _unit(row.unit),
            ]
            for row in own.itertuples()
        ]
        if rows:
            header = ["Name", *(f"${key}$" for key in exponents), "Value", *["Standard error"] * int(errors), "Unit"]
            parts.append(tabular(f"Coefficients of the term {latex(term.name)}.", header, rows))
    values = [[_number(T), _number(rho), _number(value / size, 9)] for T, rho, value in checks.to_numpy().tolist()]
    parts.append(
        tabular(
            "Check values. They test a program, and may lie outside the range.",
            ["$T$ / K", r"$\rho$ / (kg/m$^3$)", f"{symbol} / ({latex(unit)})"],
            values,
        )
    )
    return "\n".join(parts)
