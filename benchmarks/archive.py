"""The ThermoML Archive: the times to index, find and fit, and whether every compound gets a fit or a reason.

`python benchmarks/archive.py [indexing] [times] [files] [fits] [--every N]` runs some parts; `fits` on every Nth set.
It needs thermoml-archive.tgz in the folder that ETALAM_DATA names, and leaves the user's own index alone.
"""

import argparse
import io
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import traceback
import warnings
from collections import Counter
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd

import etalam
from etalam.base.bundle import outside_path
from etalam.data.archive.index import opened_index
from speed import command, in_yardsticks

TARBALL = outside_path("thermoml-archive.tgz").resolve()
PARSE_EACH = """
import pathlib, sys
from xml.etree import ElementTree
for path in pathlib.Path(sys.argv[1]).rglob("*.xml"):
    try:
        ElementTree.parse(path)
    except ElementTree.ParseError:
        pass
"""
WATER = "fit --data archive --fluid water --property viscosity --out water"
FEWEST_POINTS, GRID = 5, 12


def cpu_and_memory(*arguments, **variables):
    """CPU seconds and peak bytes of a fresh Python process.

    It is started by a small one, as a child's peak begins at the size of its parent.
    """
    measure = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, capture_output=True);"
        "used = resource.getrusage(resource.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
    )
    words = [sys.executable, "-c", measure, sys.executable, *map(str, arguments)]
    seconds, peak = map(float, subprocess.check_output(words, env=os.environ | variables).split())
    return seconds, peak * (1 if sys.platform == "darwin" else 1024)


def unpacked(folder):
    if not (folder / "articles").exists():
        with tarfile.open(TARBALL) as tarball:
            tarball.extractall(folder / "articles", filter="data")
    return folder / "articles"


def tenfold(folder):
    """Each copy of an article gets a DOI of its own, so that none is skipped."""
    with tarfile.open(folder / "tenfold.tgz", "w:gz", compresslevel=1) as tarball:
        for copy in range(10):
            for path in sorted(unpacked(folder).rglob("*.xml")):
                raw = path.read_bytes().replace(b"</sDOI>", b".%d</sDOI>" % copy)
                member = tarfile.TarInfo(f"{copy}/{path.name}")
                member.size = len(raw)
                tarball.addfile(member, io.BytesIO(raw))
    return folder / "tenfold.tgz"


def indexing(folder):
    def index(source):
        return cpu_and_memory("-m", "etalam", "archive", source, ETALAM_ARCHIVE=str(folder / "timed"))

    runs = [(cpu_and_memory("-c", PARSE_EACH, unpacked(folder))[0], *index(TARBALL)) for _ in range(3)]
    parsing, seconds, memory = np.median(runs, axis=0)
    measured = f"{seconds / parsing:.2f} times ({seconds:.1f} s)"
    yield "Index 1,387 articles, CPU time", f"ElementTree {parsing:.1f} s", "≤ 1 time", measured, seconds <= parsing
    yield "The same: peak memory", "", "< 500 MB", f"{memory / 1e6:.0f} MB", memory < 5e8
    large, memory = index(tenfold(folder))
    measured = f"{large / seconds:.1f} times, {memory / 1e6:.0f} MB"
    yield "Ten times the articles", "", "≤ 10 times, < 500 MB", measured, large <= 10 * seconds and memory < 5e8


def times(folder):
    find = "find toluene --property viscosity"
    yield in_yardsticks(f"`{find}`", 0.25, lambda _: command(find, folder), folder)
    yield in_yardsticks("Water's viscosity, from `archive` to the report", 3, lambda _: command(WATER, folder), folder)
    words, environment = [sys.executable, "-m", "etalam", *WATER.split()], os.environ | {"ETALAM_CACHE": "off"}
    lines = subprocess.run(words, cwd=folder, env=environment, capture_output=True, check=True).stderr.count(b"\n")
    yield "The same: lines on stderr", "", "≤ 20", str(lines), lines <= 20


def sets_in_index():
    """The name to ask for, the property and the count of each set."""
    with opened_index() as index:
        query = """SELECT iif(in_coolprop, name, inchi_key) AS fluid, property, sum(n) AS n
            FROM sets JOIN fluids ON id = sets.fluid GROUP BY id, property ORDER BY name, property"""
        return [tuple(row.values()) for row in index.rows(query)]


def files(folder):
    """Each file is read alone for each of its compounds."""
    with opened_index() as index:
        query = """SELECT DISTINCT file, iif(in_coolprop, fluids.name, inchi_key) AS fluid
            FROM sets JOIN fluids ON fluids.id = sets.fluid JOIN papers ON papers.id = paper"""
        pairs = index.rows(query)
    alone = pd.concat(etalam.show(unpacked(folder) / pair["file"], fluid=pair["fluid"]) for pair in pairs)
    ours, theirs = (
        Counter(map(repr, points.drop(columns=["source", "fluid"]).to_numpy().tolist()))
        for points in (etalam.show("archive"), alone)
    )
    same = (ours & theirs).total()
    measured, met = f"{same:,} of {ours.total():,}", same == ours.total() == theirs.total() == 50_168
    yield "`show archive`: points that are as from their files, to the last digit", "", "50,168", measured, met


def outcome(fluid, property):
    try:
        points = etalam.show("archive", fluid=fluid, property=property)
        usable = points[points["flag"] == ""]
        if len(usable) < FEWEST_POINTS:
            return None
        result = etalam.fit_data("archive", fluid=fluid, property=property)
        if not is_finite_in_range(result):
            return "not finite"
        return "fit" if result.converged else "not converged"
    except etalam.EtalamError as error:
        return "reason: " + re.sub(r"\d[\d.,]*", "N", str(error))[:120]
    except Exception:
        traceback.print_exc()
        return "traceback"


def is_finite_in_range(result):
    """At the fitted points, and at the sound states in its range: on a grid over the data, and on a wide one."""
    points, correlation = result.deviations[result.deviations["used"]], result.correlation
    pressures = points["p_Pa"].clip(lower=1.0)
    T = [
        np.linspace(*limits, GRID) for limits in ((points["T_K"].min(), points["T_K"].max()), correlation.validity.T_K)
    ]
    p = [np.geomspace(*limits, GRID) for limits in ((pressures.min(), pressures.max()), (1e2, 1e9))]
    T, p = (axis.ravel() for axis in np.meshgrid(np.concatenate(T), np.concatenate(p)))
    solved = correlation.fluid_model.solve(T, p)
    claimed = solved.problem == ""
    claimed[claimed] = correlation.validity.covers(solved.states.take(claimed))
    values = [points["calculated"]]
    if claimed.any():
        grid = etalam.evaluate(correlation, T[claimed], p=p[claimed])
        values += [grid["value"], grid["u_rel"]]
    return all((np.isfinite(some) & (some > 0)).all() for some in values)


def fits(folder, every=1):
    counts = Counter()
    for fluid, property, _ in [one for one in sets_in_index() if one[2] >= FEWEST_POINTS][::every]:
        if found := outcome(fluid, property):
            counts[found] += 1
            if found != "fit":
                print(f"{fluid}, {property}: {found}", file=sys.stderr)
    yield f"Sets of {FEWEST_POINTS} or more usable points", "", "", f"{counts.total():,}", None
    yield "Of them: a fit", "", "", f"{counts.pop('fit', 0):,}", None
    for fault in ("traceback", "not finite"):
        count = counts.pop(fault, 0)
        yield f"Of them: {fault}", "", "0", str(count), not count
    for found, count in counts.most_common():
        yield f"Of them: {found}", "", "", str(count), None


PARTS = {part.__name__: part for part in (indexing, times, files, fits)}


def rows(parts=PARTS, every=1):
    if not TARBALL.is_file():
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with mock.patch.dict(os.environ, ETALAM_ARCHIVE=str(folder / "index"), ETALAM_CACHE="off"):
            etalam.archive(TARBALL)
            for part in parts:
                yield from fits(folder, every) if part == "fits" else PARTS[part](folder)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    parser.add_argument("--every", type=int, default=1)
    options = parser.parse_args()
    warnings.simplefilter("ignore", etalam.EtalamWarning)
    for *cells, met in rows(options.parts, options.every):
        print("|", " | ".join([*cells, {True: "yes", False: "**no**", None: ""}[met]]), "|", flush=True)
