"""An article's tables of check values and of recommended values."""

import pandas as pd

from etalam.evaluation.recommended import DIGITS, INPUT_DIGITS, ISOBAR, THEORY
from etalam.exports.latex import check_table, state_columns
from etalam.exports.latex_layout import longtable
from etalam.exports.latex_text import escaped, heading, number, unit
from etalam.models.correlation import Correlation

_SIDE_BY_SIDE = 3  # isobars, or inputs, in one table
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
    in_unit, size = correlation.quantity.reading_unit
    symbol, everything = escaped(correlation.quantity.symbol), pd.concat(groups.values())
    shown = {"p_Pa": "$p$"} if with_pressure else {}
    shown |= {"rho_kg_m3": r"$\rho$"} if correlation.fluid_model.has_density else {}
    shown |= {"value": symbol} | ({"U95_pct": "$U$"} if everything["U95_pct"].notna().any() else {})
    scales = {"p_Pa": (1e6, DIGITS), "rho_kg_m3": (1.0, DIGITS), "value": (size, DIGITS), "U95_pct": (1.0, 2)}
    rows = {T: [number(T)] for T in sorted(set(everything["T_K"]))}
    for group in groups.values():
        by_temperature = group.set_index("T_K").to_dict("index")
        for T, row in rows.items():
            state = by_temperature.get(T)
            for name in shown:
                cell = number(state[name] / scales[name][0], scales[name][1]) if state else ""
                by_theory = state and name == "value" and state["basis"] == THEORY
                row.append(cell + r"\rlap{$^\dagger$}" if by_theory else cell)
    units = {"p_Pa": "MPa", "rho_kg_m3": "kg/m³", "value": in_unit}
    legend = ", ".join(f"{shown[name]} in {unit(units[name])}" for name in shown if name in units)
    caption = f"Recommended values {where}, with {legend}. A blank is outside the range."
    if "U95_pct" in shown:
        caption += " $U$ is the expanded uncertainty ($k = 2$) in per cent."
    if (everything["basis"] == THEORY).any():
        caption += r" A value with $^\dagger$ lies beyond the data, and rests on theory or on a prior correlation."
    width = len(shown)
    titles = " ".join(rf"& \multicolumn{{{width}}}{{c}}{{{title}}}" for title in groups)
    rules = "".join(rf"\cmidrule(lr){{{2 + place * width}-{1 + (place + 1) * width}}}" for place in range(len(groups)))
    header = ["$T$ / K", *list(shown.values()) * len(groups)]
    return longtable(caption, header, list(rows.values()), above=f"{titles} \\\\\n{rules}\n")
