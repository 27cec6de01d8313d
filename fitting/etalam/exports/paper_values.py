"""An article's tables of check values and of recommended values."""

import pandas as pd

from etalam.evaluation.recommended import DIGITS, INPUT_DIGITS, ISOBAR, THEORY
from etalam.exports.latex import check_table, state_columns
from etalam.exports.latex_layout import longtable
from etalam.exports.latex_text import escaped, heading, number, unit
from etalam.models.correlation import Correlation

_SIDE_BY_SIDE = 3  # isobars, or inputs, in one table
_DAGGER = r"\rlap{$^\dagger$}"
_INPUTS = {
    "s_plus": ("$s^+$", ""),
    "p": ("$p$", "Pa"),
    "cp": ("$c_p$", "J/(kg K)"),
    "cv": ("$c_v$", "J/(kg K)"),
    "dp_dT": (r"$(\partial p/\partial T)_\rho$", "Pa/K"),
    "dp_drho": (r"$(\partial p/\partial\rho)_T$", "J/kg"),
    "dp_drho_ref": (r"$(\partial p/\partial\rho)_{T_\mathrm{ref}}$", "J/kg"),
    "viscosity": (r"$\eta$", "Pa s"),
}


def checks_text(correlation: Correlation, checks: pd.DataFrame) -> str:
    """`checks` has the two coordinates, the value, and then the inputs."""
    labels = _INPUTS | {"prior": ("prior", correlation.quantity.si_unit)}
    parts, inputs = [check_table(correlation, checks, longtable)], [name for name in checks if name in labels]
    for start in range(0, len(inputs), _SIDE_BY_SIDE):
        columns = state_columns(checks) | {
            heading(*labels[name]): [number(value, INPUT_DIGITS) for value in checks[name]]
            for name in inputs[start : start + _SIDE_BY_SIDE]
        }
        caption = "What the equation takes from the equation of state, or another correlation, at the check values."
        parts.append(longtable(caption, list(columns), list(zip(*columns.values(), strict=True))))
    return "\n".join(parts)


def recommended_text(correlation: Correlation, values: pd.DataFrame) -> str:
    if values.empty:
        return "No round state lies inside the range.\n"
    parts = []
    saturated, isobars = values[values["line"] != ISOBAR], values[values["line"] == ISOBAR]
    if len(saturated):
        phases = {str(line).capitalize(): rows for line, rows in saturated.groupby("line", sort=False)}
        parts.append(_table(correlation, "at saturation", phases, with_pressure=True))
    lines = [(f"{p / 1e6:g} MPa" if p else "Zero density", rows) for p, rows in isobars.groupby("p_Pa")]
    for start in range(0, len(lines), _SIDE_BY_SIDE):
        parts.append(_table(correlation, "along isobars", dict(lines[start : start + _SIDE_BY_SIDE])))
    return "\n".join(parts)


def _table(correlation: Correlation, where: str, groups: dict[str, pd.DataFrame], with_pressure: bool = False) -> str:
    """A row for each temperature, with the columns of each group side by side."""
    in_unit, size = correlation.reading_unit
    symbol, everything = escaped(correlation.quantity.symbol), pd.concat(groups.values())
    shown = {"p_Pa": "$p$"} if with_pressure else {}
    shown |= {"rho_kg_m3": r"$\rho$"} if correlation.fluid_model.has_density else {}
    shown |= {"value": symbol} | ({"U95_pct": "$U$"} if everything["U95_pct"].notna().any() else {})
    scales = {"p_Pa": (1e6, DIGITS), "rho_kg_m3": (1.0, DIGITS), "value": (size, DIGITS), "U95_pct": (1.0, 2)}
    temperatures = sorted(set(everything["T_K"]))
    header, columns, titles, rules = ["$T$ / K"], [[number(T) for T in temperatures]], "", ""
    for title, group in groups.items():
        states, first = group.set_index("T_K").reindex(temperatures), len(columns) + 1
        for name in shown:
            cells = [number(value / scales[name][0], scales[name][1]) for value in states[name]]
            if name == "value":
                cells = [cell + _DAGGER * (basis == THEORY) for cell, basis in zip(cells, states["basis"], strict=True)]
            repeats_pressure = name == "p_Pa" and cells in columns
            if not repeats_pressure and not (states[name].dropna() == 0).all():
                header.append(shown[name])
                columns.append(cells)
        titles += rf" & \multicolumn{{{len(columns) - first + 1}}}{{c}}{{{title}}}"
        rules += rf"\cmidrule(lr){{{first}-{len(columns)}}}"
    units = {"p_Pa": "MPa", "rho_kg_m3": "kg/m³", "value": in_unit}
    legend = ", ".join(f"{shown[name]} in {unit(units[name])}" for name in shown if name in units)
    caption = f"Recommended values {where}, with {legend}. A blank is outside the range."
    if "U95_pct" in shown:
        caption += " $U$ is the expanded uncertainty ($k = 2$) in per cent."
    if (everything["basis"] == THEORY).any():
        basis = "is extrapolated" if correlation.liquid else "rests on theory or on a prior correlation"
        caption += rf" A value with $^\dagger$ lies beyond the data, and {basis}."
    return longtable(caption, header, list(zip(*columns, strict=True)), above=f"{titles} \\\\\n{rules}\n")
