"""The HTML report: one file, which needs no network."""

import base64
import math
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from etalam.base.messages import EtalamNote
from etalam.base.types import READING_UNIT, SYMBOL
from etalam.base.version import VERSION
from etalam.evaluation.results import Run
from etalam.report.canvas import Picture, looks_of
from etalam.report.verdict import percent, verdict

_MOST_ROWS = 300  # of one table on the page; deviations.csv has them all
_HOVER_CELLS = 300  # across a figure: of points nearer than this, one answers
_GLYPHS = dict(zip("os^DvPX<>p*", "●■▲◆▼✚✖◀▶⬟★", strict=True))


def page(run: Run, pictures: list[Picture]) -> str:
    environment = Environment(
        loader=PackageLoader("etalam.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "pct": percent,
        "num": _number,
        "base64": _base64,
        "records": _records,
        "isnum": math.isfinite,
    }
    left_out = run.points[~run.points["used"]]
    roles = left_out["source"].map(lambda name: run.sources[name].role)
    unflagged = np.where(
        roles == "secondary", "a secondary set: compared, not fitted", "no stage selects it, or its weight is zero"
    )
    left_out = left_out.assign(reason=left_out["flag"].where(left_out["flag"] != "", unflagged))
    kinds = left_out["reason"].str.replace(r"(repeats [^;]*), row [^;]*", r"\1", regex=True)
    compared = {"before_": "Before" if run.before else None, "": "After" if run.fitted else run.correlation.name}
    compared |= {"left_out_": "Left out" if run.validation else None}
    compared |= {
        "coolprop_": None if run.correlation.is_coolprop() or run.points["coolprop_pct"].isna().all() else "CoolProp"
    }
    return environment.get_template("report.html").render(
        run=run,
        verdict=verdict(run),
        compared={prefix: label for prefix, label in compared.items() if label},
        looks={name: (colour, _GLYPHS[marker]) for name, (colour, marker) in looks_of(run).items()},
        warnings=[str(message) for message in run.messages if not isinstance(message, EtalamNote)],
        notes=[str(message) for message in run.messages if isinstance(message, EtalamNote)],
        pictures={picture.name: picture for picture in pictures},
        hover=_hover(run, pictures),
        left_out=left_out,
        left_out_counts=left_out.groupby(["source", kinds], sort=False).size().rename("n").reset_index(),
        most_rows=_MOST_ROWS,
        symbol=SYMBOL[run.correlation.property],
        unit=READING_UNIT[run.correlation.property],
        version=VERSION,
    )


def _number(value: float, digits: int = 5) -> str:
    if not math.isfinite(value):
        return "–"
    return (
        f"{float(f'{value:.{digits}g}'):g}" if 1 <= abs(value) < 1e6 and digits < 7 else f"{value:.{digits}g}"
    ).replace("-", "−")


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return list(frame.head(_MOST_ROWS).to_dict("records"))


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def _hover(run: Run, pictures: list[Picture]) -> dict[str, Any]:
    """Packed little-endian arrays, so that a page of 100,000 points stays small."""
    figures = {}
    for picture in pictures:
        spots = picture.spots
        if len(spots) > 5000:
            cells = (spots[:, :2] * _HOVER_CELLS).astype(int) @ [2 * _HOVER_CELLS, 1]
            spots = spots[np.unique(cells, return_index=True)[1]]
        places = (spots[:, :2].clip(0, 1) * 65535).round().astype("<u2")
        figures[picture.name] = {"at": _base64(places.tobytes()), "point": _base64(spots[:, 2].astype("<u4").tobytes())}
    points = run.points
    source, sources = pd.factorize(points["source"])
    flag, flags = pd.factorize(points["flag"])
    numbers = np.column_stack([source, flag, points[["T_K", "p_Pa", "rho_kg_m3", "deviation_pct"]].clip(-1e30, 1e30)])
    return {
        "figures": figures,
        "sources": list(sources),
        "flags": list(flags),
        "rows": points["row"].tolist(),
        "numbers": _base64(numbers.astype("<f4").tobytes()),
    }
