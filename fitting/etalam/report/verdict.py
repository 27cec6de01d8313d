"""The result of a run in a few sentences, for the page and the terminal."""

import math

import pandas as pd

from etalam.base.text import counted, listed
from etalam.evaluation.results import Assessment


def percent(value: float) -> str:
    """Two decimals, or two digits of a smaller number."""
    if not math.isfinite(value):
        return "–"
    size = abs(value)
    text = f"{value:.3f}" if 0.0005 <= size < 0.1 else f"{value:.2f}" if size < 100 else f"{value:.3g}"
    return "0.00" if text == "-0.00" else text.replace("-", "−")


def verdict(run: Assessment) -> list[str]:
    overall, sentences = run.overall, []
    if not run.converged:
        sentences.append("The fit did not converge. Do not use these coefficients.")
    computed = [source.name for source in run.sources.values() if source.kind == "computed"]
    # Where a computed value is far from CoolProp's, two correlations differ; that spoils no fit.
    far = (run.findings["kind"] == "far from the rest") & ~run.findings["source"].isin(computed)
    gross = (far | (run.findings["kind"] == "unit slip")) & (run.findings["flag"] == "")
    if gross.any():
        sources = listed(run.findings.loc[gross, "source"].unique())
        harm = (
            "swell the deviations, though the fit weighs them down"
            if _are_weighed_down(run, gross)
            else "spoil what follows"
        )
        sentences.append(f"Some values of {sources} look plainly wrong, and {harm}; see the warnings.")
    subject = f"The fit, with {counted(run.n_parameters, 'free coefficient')}," if run.fitted else run.correlation.name
    others = [
        f"{name} {percent(overall[key])} %"
        for name, key in (("before", "before_aad_pct"), ("CoolProp", "coolprop_aad_pct"))
        if math.isfinite(overall[key]) and not run.correlation.is_coolprop()
    ]
    primary = " primary" if any(source.role != "primary" for source in run.sources.values()) else ""
    sentences.append(
        f"{subject} represents {counted(int(overall['n']), f'{primary} point'.strip())} with an average absolute "
        f"deviation (AAD) of {percent(overall['aad_pct'])} %{' (' + '; '.join(others) + ')' if others else ''}."
    )
    sentences += _made_worse(run) + _weighing(run)
    kinds = {source.kind for source in run.sources.values() if source.role == "primary"}
    if kinds == {"computed"}:
        sentences.append("No point here is a measurement: the values are computed, and test only the procedure.")
    elif computed:
        sentences.append(f"Computed values, not measurements: {listed(computed)}.")
    if run.validation:
        sentences.append(
            f"Left out in turn ({run.validation.left_out}), points are predicted with an AAD of "
            f"{percent(run.validation.aad_pct)} %, and {run.validation.held_pct:.0f} % of them lie within twice the "
            "combined uncertainty of the point and the prediction."
        )
    if run.change:
        sentences.append(f"Adding {listed(run.change.added)} moved the surface by at most {run.change.largest}.")
    if run.fitted:
        phases = set(run.points.loc[run.points["used"], "phase"])
        expected = () if run.correlation.liquid else ("gas", "liquid")
        missing = " or the ".join(name for name in expected if name not in phases)
        holds = f"It holds for {run.correlation.validity}."
        if band := run.correlation.uncertainty_map:
            holds = (
                f"The data cover {band.data}. By theory, and less certainly, it holds for {run.correlation.validity}."
            )
        sentences.append(holds + (f" No point is in the {missing}." if missing else ""))
        failed = int((run.physics["result"] == "failed").sum())
        sentences.append(
            f"It fails {counted(failed, 'check')} of physics." if failed else "It passes the checks of physics."
        )
        if run.converged and not failed and not run.correlation.uncertainty_map:
            sentences += _beyond_the_range(run)
    return sentences


def _are_weighed_down(run: Assessment, findings: pd.Series) -> bool:
    if "weighing" not in run.tables:
        return False
    sources, points = run.tables["weighing"], run.tables["weighed_down"]
    whole = set(sources.loc[sources["note"].str.startswith("far"), "source"])
    single = set(zip(points["source"], points["row"], strict=True))
    return all(row.source in whole or (row.source, row.row) in single for row in run.findings[findings].itertuples())


def _weighing(run: Assessment) -> list[str]:
    if "weighing" not in run.tables:
        return []
    table, sentences = run.tables["weighing"], []
    if len(torn := table.loc[table["note"].str.startswith("contradicts"), "source"]):
        sentences.append(f"Sources contradict each other, and nothing decides between them: {listed(torn)}.")
    far = table.loc[table["note"].str.startswith("far"), "source"]
    down = [f"the source{'s' * (len(far) > 1)} {listed(far, 4)}"] if len(far) else []
    if count := len(run.tables["weighed_down"]):
        down.append(counted(count, "single point"))
    return sentences + ([f"Weighed down for lying far from the rest: {'; '.join(down)}."] if down else [])


def _made_worse(run: Assessment) -> list[str]:
    """Of the sources that are not computed. One is named if its AAD grew by enough to show."""
    table = run.statistics.dropna(subset=["aad_pct", "before_aad_pct"])
    table = table[[run.sources[name].kind != "computed" for name in table["source"]]] if len(table) else table
    if table.empty:
        return []
    losses = table.assign(loss=table["aad_pct"] - table["before_aad_pct"]).sort_values("loss", ascending=False)
    worse = [
        f"{row['source']} ({percent(row['before_aad_pct'])} to {percent(row['aad_pct'])} %)"
        for row in losses.to_dict("records")
        if row["loss"] > 0 and percent(row["before_aad_pct"]) != percent(row["aad_pct"])
    ]
    if not worse:
        return ["No measured source of this study has a larger AAD than before."]
    return [f"Its AAD is worse than before on {', '.join(worse)}."]


def _beyond_the_range(run: Assessment) -> list[str]:
    ends: dict[str, list[str]] = {}
    for row in run.reach.to_dict("records"):
        limit = f"{row['sane_to']:{'.3g' if row['sane_to'] < 100 else '.0f'}} {row['unit']}"
        if row["sane_to"] == row["start"]:
            text = f"not {'above' if row['direction'] == 'up' else 'below'} {limit}"
        else:
            text = f"{row['direction']} to {limit}"
        ends.setdefault(row["path"], []).append(text)
    paths = "; ".join(f"{path} {' and '.join(texts)}" for path, texts in ends.items())
    return [f"Beyond that range it is plausible, though not known to be accurate, for {paths}."] if paths else []
