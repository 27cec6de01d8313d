"""Files saved by a released version must open, whole, in every later one. Never edit those in released/."""

import pytest

import etalam
from support import ROOT

FOLDER = ROOT / "tests" / "released"


def test_a_description_of_format_1():
    first = etalam.show(FOLDER / "run.yaml").iloc[0]
    assert first[["T_K", "p_Pa", "value", "u_rel"]].tolist() == pytest.approx([213.15, 5e6, 0.2555e-3, 0.01])
    assert first["flag"] == "bubbles"


def test_correlations_of_format_1():
    fitted = etalam.evaluate(FOLDER / "correlation.yaml", 250, rho=580).iloc[0]
    assert (fitted["value"], fitted["u_rel"]) == pytest.approx((1.9421559884805653e-4, 0.010005358764869162))
    assert etalam.verify(FOLDER / "published.yaml")["passed"].all()


@pytest.mark.parametrize(("name", "points"), [("study.yaml", 842), ("search.yaml", 11)])
def test_a_study_of_format_1(name, points):
    summary = etalam.run_study(FOLDER / name).summary
    assert (summary["converged"], summary["n_used"]) == (True, points)
