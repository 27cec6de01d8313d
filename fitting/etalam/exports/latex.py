"""A correlation and its check values, in LaTeX that needs no package."""

import pandas as pd

from etalam.exports.equation import equation_text
from etalam.exports.latex_layout import TableMaker, tabular
from etalam.exports.latex_text import escaped, heading, number
from etalam.exports.provenance import provenance
from etalam.models.correlation import Correlation

CHECK_DIGITS = 9
_COORDINATES = {"T_K": ("$T$", "K", 1.0), "rho_kg_m3": (r"$\rho$", "kg/m³", 1.0), "p_Pa": ("$p$", "MPa", 1e6)}


def latex_tables(correlation: Correlation, checks: pd.DataFrame) -> str:
    about = " ".join(escaped(line.rstrip(".")) + "." for line in provenance(correlation))
    body = "\n".join([about, "", equation_text(correlation, tabular), check_table(correlation, checks, tabular)])
    return f"\\begin{{sloppypar}}\n{body}\\end{{sloppypar}}\n"


def check_table(correlation: Correlation, checks: pd.DataFrame, table: TableMaker) -> str:
    in_unit, size = correlation.reading_unit
    columns = state_columns(checks)
    columns[heading(escaped(correlation.quantity.symbol), in_unit)] = [
        number(value / size, CHECK_DIGITS) for value in checks["value"]
    ]
    caption = "Check values. They test a program, and may lie outside the range."
    return table(caption, list(columns), list(zip(*columns.values(), strict=True)))


def state_columns(checks: pd.DataFrame) -> dict[str, list[str]]:
    """The cells of the two coordinates, which are the first columns, under their headings."""
    columns = {}
    for name in checks.columns[:2]:
        symbol, in_unit, size = _COORDINATES[name]
        columns[heading(symbol, in_unit)] = [number(float(f"{value / size:.15g}")) for value in checks[name]]
    return columns
