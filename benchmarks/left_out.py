"""How well `fit_data`, with its defaults, predicts papers that it was not given.

`python benchmarks/left_out.py fluids|liquids` prints a row for each set too. It needs thermoml-archive.tgz and
archive-sets.tsv, in the folder that ETALAM_DATA names. docs/benchmarks.md defines the figures.
"""

import multiprocessing
import sys
import tarfile
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import etalam
from etalam.base.bundle import outside_path
from etalam.data.thermoml import read_article

FOLDS = 3
UNSTATED = 0.01  # the uncertainty of a point that has none
TARGETS = {
    "fluids": {"typical": 1.35, "tail": 4, "wild": 1, "width": 4},
    "liquids": {"typical": 2.1, "tail": 9, "wild": 1, "width": 8},
}


def measured_in(path, one):
    """With the state by density for a fluid; for a liquid, its dynamic values by pressure."""
    if one["part"] == "fluids":
        points = etalam.show(path, fluid=one["fluid"], property=one["property"])
        return points.loc[points["flag"] == "", ["T_K", "rho_kg_m3", "value", "u_rel"]]
    rows = read_article(path.read_bytes(), path, one["property"]).rows
    rows = [row for row in rows if row["compound"].inchi_key == one["fluid"] and row["label"].endswith("liquid")]
    points = pd.DataFrame([row for row in rows if not row["kinematic"]], columns=["T_K", "p_Pa", "value", "u_rel"])
    return points.astype(float).fillna({"p_Pa": 101_325.0})


def errors_of(correlation, points, **named):
    """100 |ln(predicted/measured)|, infinite where there is no value; and the prediction's u_rel."""
    try:
        found = etalam.evaluate(correlation(), points=points.drop(columns=["value", "u_rel"]), **named)
    except etalam.EtalamError:
        return np.full(len(points), np.inf), np.zeros(len(points))
    with np.errstate(all="ignore"):
        errors = 100 * np.abs(np.log(found["value"].to_numpy() / points["value"].to_numpy()))
    return np.where(np.isnan(errors), np.inf, errors), found["u_rel"].to_numpy()


def figures_of(one):
    warnings.simplefilter("ignore")
    paths, named, folds = one["paths"], {"fluid": one["fluid"], "property": one["property"]}, []
    count = min(FOLDS, len(paths))
    for fold in range(count):
        points = pd.concat([measured_in(path, one) for path in paths[fold::count]], ignore_index=True)
        others = [path for number, path in enumerate(paths) if number % count != fold]
        error, u = errors_of(lambda others=others: etalam.fit_data(others, **named).correlation, points)
        folds.append(points.assign(error=error, u=u, peer=errors_of(lambda: "coolprop", points, **named)[0]))
    points = pd.concat(folds)
    limit = 200 * np.hypot(points["u"].fillna(0), points["u_rel"].fillna(UNSTATED))
    figures = {
        "wild": 100 * (points["error"] > 100 * np.log(2)).mean(),
        "held": 100 * (points["error"] <= limit).mean(),
    }
    for prefix, column in (("", "error"), ("peer_", "peer")):
        if column == "error" or np.isfinite(points[column]).any():
            typical, tail = np.quantile(points[column], [0.5, 0.9], method="higher")
            figures |= {f"{prefix}typical": typical, f"{prefix}tail": tail}
    return {"set": f"{one['name'][:40]}, {one['property']}", "width": 200 * points["u"].median(), **figures}


def table_of(part):
    sets = pd.read_csv(outside_path("archive-sets.tsv"), sep="\t").query("part == @part").to_dict("records")
    with tempfile.TemporaryDirectory() as folder, tarfile.open(outside_path("thermoml-archive.tgz")) as tarball:
        tarball.extractall(folder, filter="data")
        paths = {path.name: path for path in Path(folder).rglob("*.xml")}
        sets = [one | {"paths": [paths[name] for name in one["files"].split()]} for one in sets]
        with multiprocessing.Pool() as pool:
            return pd.DataFrame(pool.map(figures_of, sets, chunksize=1)).set_index("set")


def summary_of(part, table):
    overall = table.median().to_dict() | table[["wild", "held"]].mean().to_dict()
    for name, most in TARGETS[part].items():
        peer = f"CoolProp {overall[f'peer_{name}']:.2f} %" if f"peer_{name}" in overall else ""
        yield f"{len(table)} {part}: {name}", peer, f"≤ {most} %", f"{overall[name]:.2f} %", bool(overall[name] <= most)
    yield f"{len(table)} {part}: held", "", "90-98 %", f"{overall['held']:.1f} %", bool(90 <= overall["held"] <= 98)


def rows():
    if outside_path("archive-sets.tsv").is_file():
        for part in TARGETS:
            yield from summary_of(part, table_of(part))


if __name__ == "__main__":
    by_set = table_of(sys.argv[1])
    print(by_set.to_string(float_format="{:.3g}".format))
    for row in summary_of(sys.argv[1], by_set):
        print(row[0], row[3], sep=": ")
