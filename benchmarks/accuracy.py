"""How well the fits do on real measurements."""

import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import etalam
from etalam.base.bundle import outside_path

TOLUENE = ["j.jct.2017.07.015.xml", "je049662k.xml", "j.jct.2015.12.021.xml"]


def aad(result, column="aad_pct"):
    return np.average(result.statistics[column], weights=result.statistics["n"])


def searched(fluid, *files):
    return etalam.fit_data([outside_path(f"thermoml/{file}") for file in files], fluid=fluid)


def main_job():
    result = etalam.run_study("propane-viscosity")
    for source, target in (("wilhelm-vogel-2011", 0.35), ("tanaka-makita-1975", 2)):
        row = result.statistics.set_index("source").loc[source]
        others = f"published {row['before_aad_pct']:.2f} %, CoolProp {row['coolprop_aad_pct']:.2f} %"
        work = f"`propane-viscosity`: AAD of {source}, {row['n']:.0f} fitted points"
        yield work, others, f"≤ {target} %", f"{row['aad_pct']:.3f} %", row["aad_pct"] <= target
    cells = result.deviations.query("source == 'tanaka-makita-1975'")
    before = etalam.compare("holland-1979-viscosity", "tanaka-makita-1975").deviations["deviation_pct"].abs().mean()
    work = f"The same with the {(cells['flag'] != '').sum()} flagged cells, which are not fitted"
    yield work, f"published {before:.2f} %", "", f"{cells['deviation_pct'].abs().mean():.2f} %", None

    dilute = 1e6 * result.correlation(np.arange(90, 1201), 0)
    rises = dilute[0] > 0 and (np.diff(dilute) > 0).all()
    measured = f"{dilute[0]:.2f} to {dilute[-1]:.1f} µPa s"
    yield "`propane-viscosity`: the dilute gas from 90 to 1200 K", "", "positive, rising", measured, rises

    table = etalam.run_study("propane-conductivity").deviations.query("used")
    published = etalam.load_correlation("holland-1979-conductivity")(table["T_K"], table["rho_kg_m3"])
    median = 100 * np.median(np.abs(table["calculated"] / published - 1))
    yield "`propane-conductivity`: median from Holland's surface", "", "< 0.2 %", f"{median:.3f} %", median < 0.2


def main_job_on_bell():
    """Of these points, the refit has seen Wilhelm's, and some others at second hand; see docs/benchmarks.md."""
    refit = etalam.run_study("propane-viscosity").correlation
    points = etalam.compare(refit, "bell-2020").deviations.assign(
        published=etalam.compare("holland-1979-viscosity", "bell-2020").deviations["deviation_pct"].abs(),
        refit=lambda table: table["deviation_pct"].abs(),
    )
    window = points.query("flag == '' and T_K >= 140 and p_Pa <= 55.2e6")
    cold = points.query("flag == '' and T_K < 140")
    for what, chosen, measure, target in (
        ("`propane-viscosity` on `bell-2020`, from 140 K and to 55.2 MPa: AAD", window, "mean", 1.0),
        ("The same: worst point", window, "max", 8.5),
        ("The same: AAD of vogel-2016", window.query("source == 'vogel-2016'"), "mean", 0.5),
        ("The same: AAD of huang-1966", window.query("source == 'huang-1966'"), "mean", 0.9),
        ("The same: AAD without wilhelm-2011, which is fitted", window.query("source != 'wilhelm-2011'"), "mean", None),
        ("Below 140 K: worst point", cold, "max", None),
    ):
        published, ours = chosen[["published", "refit"]].agg(measure)
        wanted, met = (f"≤ {target} %", ours <= target) if target else ("", None)
        yield f"{what}, {len(chosen)} points", f"published {published:.2f} %", wanted, f"{ours:.2f} %", met
    sources = window.groupby("source")[["published", "refit"]].mean()
    worse = sources.query("refit > published")
    names = ", ".join(f"{name} {row['published']:.2f} to {row['refit']:.2f} %" for name, row in worse.iterrows())
    yield f"Of its {len(sources)} sources, those with a larger AAD than published", "", "", names, None


def propane():
    result = etalam.run_study("propane-viscosity-search")
    summary, peer = result.summary, etalam.compare("coolprop", "bell-2020").summary
    chi2, size = summary["chi2"] / summary["n_used"], summary["n_parameters"]
    yield (
        f"`propane-viscosity-search`: χ²/N of the {summary['n_used']} fitted points, with `terms: 17`",
        f"CoolProp {peer['chi2'] / peer['n_used']:.2f}",
        "≤ 0.25, ≤ 17 terms, physics",
        f"{chi2:.3f}, {size} terms, {'passed' if summary['physics_passed'] else 'failed'}",
        chi2 <= 0.25 and size <= 17 and summary["physics_passed"],
    )
    for source, theirs, target in (
        ("wilhelm-2011", 0.104, 0.13),
        ("seibt-2011", 0.154, 0.15),
        ("vogel-2016", 0.058, 0.07),
    ):
        ours = summary["sources"][source]["aad_pct"]
        yield (
            f"The same: AAD of {source}, fitted",
            f"2016 reference {theirs} %",
            f"≤ {target} %",
            f"{ours:.3f} %",
            ours <= target,
        )
    yield "The same: AAD of all points, left out in turn", "", "", f"{aad(result, 'left_out_aad_pct'):.3f} %", None

    bundled = etalam.fit_data(["wilhelm-vogel-2011", "tanaka-makita-1975"])
    seibt = etalam.compare(bundled.correlation, "bell-2020").statistics.set_index("source").loc["seibt-2011"]
    work = f"Search on the bundled propane data: AAD of Seibt's {seibt['n']:.0f} unseen points"
    yield (
        work,
        f"CoolProp {seibt['coolprop_aad_pct']:.2f} %",
        "≤ 0.5 %",
        f"{seibt['aad_pct']:.3f} %",
        seibt["aad_pct"] <= 0.5,
    )


def r245fa():
    search = etalam.fit_data("perkins-2016")
    for name, result in (
        ("Perkins's procedure with the gas of Wang 2006 too", etalam.run_study("r245fa-conductivity")),
        ("Perkins's procedure on these points alone", etalam.run_study("r245fa-conductivity-liquid")),
        ("the search", search),
    ):
        row = result.statistics.set_index("source").loc["perkins-2016"]
        peer = f"CoolProp {row['coolprop_aad_pct']:.2f} %"
        yield (
            f"R245fa, AAD of {row['n']:.0f} fitted points: {name}",
            peer,
            "≤ 0.35 %",
            f"{row['aad_pct']:.3f} %",
            row["aad_pct"] <= 0.35,
        )


def other_fluids():
    for name, files in (("SF6", ["je049612f.xml"]), ("nitrogen", ["je050399c.xml"]), ("toluene", TOLUENE)):
        result = searched(name, *files)
        peer, left_out = aad(result, "coolprop_aad_pct"), aad(result, "left_out_aad_pct")
        measured = f"{left_out:.3f} % (fitted {aad(result):.3f} %, {result.summary['n_parameters']} terms)"
        yield (
            f"Viscosity of {name}: AAD on left-out {result.summary['cross_validation']['left_out']}",
            f"CoolProp {peer:.3f} %",
            "lower",
            measured,
            left_out < peer,
        )
        if name == "nitrogen":  # one laboratory's isotherms predict each other; another's are the harder test
            humberg = outside_path("thermoml/j.jct.2018.01.015.xml")
            other = etalam.compare(result.correlation, humberg)
            ours, peer = aad(other), aad(other, "coolprop_aad_pct")
            work = f"The same fit on {other.summary['n_used']} points of another laboratory, Humberg 2018"
            yield work, f"CoolProp {peer:.3f} %", "lower", f"{ours:.3f} %", ours < peer


def bad_toluene():
    """The mean move of the surface over the 676 points of three papers, when a fourth source joins them."""
    papers = [etalam.show(outside_path(f"thermoml/{file}"), fluid="toluene") for file in TOLUENE]
    states = pd.concat(papers)[["T_K", "rho_kg_m3"]]
    honest = papers[-1].iloc[::3]
    honest = honest[["T_K", "p_Pa", "value", "u_rel", "fluid", "property"]].assign(
        source="fourth", T_K=honest["T_K"] + 0.37
    )

    def surface(fourth):
        return etalam.evaluate(etalam.fit_data([*papers, fourth]).correlation, points=states)["value"]

    clean = surface(honest)
    slipped = honest.assign(value=honest["value"] * np.where(np.arange(len(honest)) == len(honest) // 2, 10, 1))
    for what, fourth, target in (
        ("one slipped decimal point", slipped, 0.2),
        ("a source that is 10 % high and claims 0.1 %", honest.assign(value=1.1 * honest["value"], u_rel=0.001), 0.5),
    ):
        move = 100 * np.abs(surface(fourth) / clean - 1).mean()
        yield f"Toluene: the surface's mean move for {what}", "", f"≤ {target} %", f"{move:.2f} %", move <= target


def squalane():
    with tarfile.open(outside_path("thermoml-archive.tgz")) as tarball, tempfile.TemporaryDirectory() as folder:
        member = next(one for one in tarball if one.name.endswith("j.jct.2013.10.001.xml"))
        tarball.extract(member, folder, filter="data")
        ours = aad(etalam.fit_data(Path(folder) / member.name))
    yield "Squalane, AAD of 176 fitted points to 350 MPa", "the paper 1.5 %", "≤ 1.55 %", f"{ours:.3f} %", ours <= 1.55


def rows():
    for group in (main_job, main_job_on_bell, propane, r245fa, other_fluids, bad_toluene, squalane):
        try:
            yield from ((*cells, None if met is None else bool(met)) for *cells, met in group())
        except (etalam.InputError, FileNotFoundError):
            yield group.__name__, "", "", "skipped: its files are not under ETALAM_DATA", None
