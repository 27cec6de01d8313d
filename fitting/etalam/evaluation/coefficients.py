"""A correlation's coefficients as tables."""

import numpy as np
import pandas as pd

from etalam.models.correlation import Correlation


def coefficient_table(correlation: Correlation, start: Correlation | None, fitted: list[str]) -> pd.DataFrame:
    covariance = correlation.covariance
    errors = dict(zip(covariance.parameters, np.sqrt(np.diag(covariance.matrix)), strict=True)) if covariance else {}
    # A search reuses names for other shapes, so a starting value means something only within the same form.
    forms = {term.name: (term.constants(), term.values) for term in start.terms} if start else {}
    rows = [
        {
            "term": term.name,
            "parameter": name,
            "value": value,
            "standard_error": errors.get(name) or np.nan,
            "unit": term.unit_of(name),
            "start": forms[term.name][1][name] if forms.get(term.name, [None])[0] == term.constants() else np.nan,
            "fitted": name in fitted,
        }
        for term in correlation.terms
        for name, value in term.values.items()
    ]
    return pd.DataFrame(rows, columns=["term", "parameter", "value", "standard_error", "unit", "start", "fitted"])


def parameter_correlations(correlation: Correlation) -> pd.DataFrame:
    if correlation.covariance is None:
        return pd.DataFrame()
    matrix, names = np.array(correlation.covariance.matrix), correlation.covariance.parameters
    errors = np.sqrt(np.diag(matrix))
    with np.errstate(invalid="ignore"):
        return pd.DataFrame(matrix / np.outer(errors, errors), index=names, columns=names)
