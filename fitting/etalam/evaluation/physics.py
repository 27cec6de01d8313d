"""Holds a correlation to the rules of physics, in its range and just beyond."""

import numpy as np
import pandas as pd

from etalam.models.correlation import Correlation
from etalam.models.physics import TOLERANCE, probes_for, rules_for
from etalam.models.validity import Validity
from etalam.states.model import States


def check_physics(correlation: Correlation, validity: Validity) -> pd.DataFrame:
    """A row for each rule: `result` is passed, failed or not tested; `detail` says where it failed."""
    probes = probes_for(validity, correlation.fluid_model, correlation.quantity, correlation.has_critical_part())
    values = correlation.background(probes.states)
    regional = any(term.regional for term in correlation.terms)
    wrong = ~(np.isfinite(values) & (values > 0)) & ~(regional & np.isnan(values))
    with np.errstate(invalid="ignore", divide="ignore"):
        breaches = np.nan_to_num(probes.breaches(np.log(values))[:, 0], nan=-1, posinf=-1) if probes.rules else values
    rows = []
    for rule, text in rules_for(correlation.quantity, correlation.fluid_model.has_density).items():
        lines = np.flatnonzero((np.array(probes.rules, dtype=str) == rule) & (breaches >= 0))
        tested, detail = len(lines) > 0, ""
        if rule == "positive":
            tested = len(values) > 0
            detail = f"not so at {_where(probes.states.take(np.flatnonzero(wrong)[:1]))}" if wrong.any() else ""
        elif tested and breaches[lines].max() > TOLERANCE:
            worst = lines[breaches[lines].argmax()]
            detail = f"broken by {100 * np.expm1(breaches[worst]):.2g} % along {_where(probes.line(worst))}"
        result = "failed" if detail else "passed" if tested else "not tested"
        rows.append({"rule": text, "result": result, "detail": detail})
    return pd.DataFrame(rows)


def _where(states: States) -> str:
    second, unit = (states.rho, "kg/m³") if states.fluid.has_density else (states["p"] / 1e6, "MPa")
    spans = [dict.fromkeys(f"{value:.4g}" for value in (values.min(), values.max())) for values in (states.T, second)]
    return f"{' to '.join(spans[0])} K, {' to '.join(spans[1])} {unit}"
