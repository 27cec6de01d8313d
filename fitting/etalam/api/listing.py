"""What is bundled. Reads the files as plain YAML, and imports pandas last, so that `etalam list` is quick."""

from __future__ import annotations

import functools
from pathlib import Path
from typing import TYPE_CHECKING, Any

from etalam.base import yaml_files
from etalam.base.bundle import bundled, outside_path
from etalam.base.errors import InputError, suggest
from etalam.base.output import write_new_file

if TYPE_CHECKING:
    import pandas as pd


def bundled_rows() -> list[dict[str, str]]:
    rows = []
    for kind in ("study", "correlation", "dataset"):
        for name, path in bundled(kind).items():
            content = _content(path)
            about = (
                content.get("title")
                or f"{content['property']} of {content['fluid']}, {content.get('kind', 'measured')}"
            )
            needs = [name] if kind == "dataset" else [_dataset_of(entry) for entry in content.get("data", [])]
            rows.append({"kind": kind, "name": name, "about": about, "file": _outside_status(needs)})
    return rows


def source_rows() -> list[dict[str, str]]:
    rows = []
    for path in bundled("catalogue").values():
        for entry in yaml_files.load(path).content["sources"]:
            dataset = entry.pop("dataset", None)
            numbers = f"{dataset}: {_outside_status([dataset])}" if dataset else "not at hand"
            rows.append({key: str(value) for key, value in entry.items()} | {"numbers": numbers})
    return rows


@functools.cache
def _content(path: Path) -> Any:
    return yaml_files.load(path).content


def _dataset_of(entry: str | dict[str, str]) -> str:
    return entry if isinstance(entry, str) else entry.get("dataset", "")


def _outside_status(datasets: list[str]) -> str:
    paths = bundled("dataset")
    contents = [_content(paths[name]) for name in datasets if name]
    files = [content["file"] for content in contents if "outside" in content]
    absent = [file for file in files if not outside_path(file).is_file()]
    return f"absent: {', '.join(absent)}" if absent else "outside, present" if files else "bundled"


def copy(name: str, *, out: str | Path | None = None) -> str:
    """The text of a bundled study or correlation, to edit.

    Parameters
    ----------
    name : str
        As `list_bundled` gives it.
    out : str or Path, optional
        A file to write it to, unless that holds something else.

    Returns
    -------
    str
        The YAML text.

    Examples
    --------
    >>> "stages:" in etalam.copy("propane-viscosity", out="my-study.yaml")
    True
    """
    paths = bundled("study") | bundled("correlation")
    if name not in paths:
        raise InputError(f"'{name}' is no bundled study or correlation. {suggest(name, paths)}")
    text = paths[name].read_text(encoding="utf-8")
    if out is not None:
        write_new_file(Path(out).expanduser(), text)
    return text


def list_bundled() -> pd.DataFrame:
    """The bundled studies, correlations and data sets.

    Returns
    -------
    DataFrame
        `kind`, `name`, `about`, and `file`, which says whether an outside file that it needs is present.

    Examples
    --------
    >>> etalam.list_bundled().set_index("name").loc["propane-viscosity", "kind"]
    'study'
    """
    import pandas as pd

    return pd.DataFrame(bundled_rows())


def list_sources() -> pd.DataFrame:
    """The sources of Holland's Table 1.

    Returns
    -------
    DataFrame
        Text, as printed: `reference`, `property`, `region`, the range `T_K`, `p_max_MPa`, `accuracy_pct`, and whether
        its `numbers` are at hand.

    Examples
    --------
    >>> etalam.list_sources().loc[0, "T_K"]
    '291-548'
    """
    import pandas as pd

    return pd.DataFrame(source_rows())
