"""How well the fits do on real measurements, all with the default settings."""

import numpy as np

import etalam
from etalam.base.bundle import outside_path

TOLUENE = ["j.jct.2017.07.015.xml", "je049662k.xml", "j.jct.2015.12.021.xml"]


def aad(result, column="aad_pct"):
    return np.average(result.statistics[column], weights=result.statistics["n"])


def searched(fluid, *files):
    return etalam.fit_data([outside_path(f"thermoml/{file}") for file in files], fluid=fluid)


def band_row(name, result):
    found = result.summary["cross_validation"]
    held = found["in_band_pct"]
    measured = f"{held:.1f} % (their AAD {found['aad_pct']:.3f} %)"
    return f"{name}: left-out points in the 95 % band", "", "90-99 %", measured, 90 <= held <= 99


def main_job():
    result = etalam.run_study("propane-viscosity")
    for source, target in (("wilhelm-vogel-2011", 0.3), ("tanaka-makita-1975", 2)):
        row = result.statistics.set_index("source").loc[source]
        others = f"published {row['before_aad_pct']:.2f} %, CoolProp {row['coolprop_aad_pct']:.2f} %"
        work = f"`propane-viscosity`: AAD of {source}, {row['n']:.0f} points"
        yield work, others, f"≤ {target} %", f"{row['aad_pct']:.3f} %", row["aad_pct"] <= target
    cells = result.deviations.query("source == 'tanaka-makita-1975'")["deviation_pct"].abs()
    before = etalam.compare("holland-1979-viscosity", "tanaka-makita-1975").deviations["deviation_pct"].abs().mean()
    yield (
        "The same with the 74 flagged cells, which are not fitted",
        f"published {before:.2f} %",
        "",
        f"{cells.mean():.2f} %",
        None,
    )

    table = etalam.run_study("propane-conductivity").deviations.query("used")
    published = etalam.load_correlation("holland-1979-conductivity")(table["T_K"], table["rho_kg_m3"])
    median = 100 * np.median(np.abs(table["calculated"] / published - 1))
    yield "`propane-conductivity`: median from Holland's surface", "", "< 0.2 %", f"{median:.3f} %", median < 0.2


def propane():
    result = etalam.run_study("propane-viscosity-search")
    summary, peer = result.summary, etalam.compare("coolprop", "bell-2020").summary
    chi2, size = summary["chi2"] / summary["n_used"], summary["n_parameters"]
    yield (
        f"`propane-viscosity-search`: χ²/N, {summary['n_used']} points",
        f"2016 reference 0.265, CoolProp {peer['chi2'] / peer['n_used']:.2f}",
        "≤ 0.24, ≤ 17 terms, physics",
        f"{chi2:.3f}, {size} terms, {'passed' if summary['physics_passed'] else 'failed'}",
        chi2 <= 0.24 and size <= 17 and summary["physics_passed"],
    )
    for source, theirs, target in (
        ("wilhelm-2011", 0.104, 0.13),
        ("seibt-2011", 0.154, 0.15),
        ("vogel-2016", 0.058, 0.07),
    ):
        ours = summary["sources"][source]["aad_pct"]
        yield (
            f"The same: AAD of {source}",
            f"2016 reference {theirs} %",
            f"≤ {target} %",
            f"{ours:.3f} %",
            ours <= target,
        )
    yield band_row("The same", result)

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
    yield band_row("The same", bundled)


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
            f"R245fa, AAD of {row['n']:.0f} points: {name}",
            peer,
            "≤ 0.35 %",
            f"{row['aad_pct']:.3f} %",
            row["aad_pct"] <= 0.35,
        )
    yield band_row("The same", search)


def other_fluids():
    for name, files in (("SF6", ["je049612f.xml"]), ("nitrogen", ["je050399c.xml"]), ("toluene", TOLUENE)):
        result = searched(name, *files)
        peer, left_out = aad(result, "coolprop_aad_pct"), aad(result, "left_out_aad_pct")
        lowest = result.correlation.validity.rho_kg_m3[0]
        measured = f"{left_out:.3f} % (fitted {aad(result):.3f} %, {result.summary['n_parameters']} terms"
        measured += f", from {lowest:.0f} kg/m³ up)" if lowest else ")"
        yield f"Viscosity of {name}: AAD, cross-validated", f"CoolProp {peer:.3f} %", "lower", measured, left_out < peer
        yield band_row("The same", result)


def rows():
    for group in (main_job, propane, r245fa, other_fluids):
        try:
            yield from ((*cells, None if met is None else bool(met)) for *cells, met in group())
        except etalam.InputError:
            yield group.__name__, "", "", "skipped: its files are not under ETALAM_DATA", None
