"""The result of a fit or a comparison."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from etalam.api.common import working
from etalam.base.output import write_folder
from etalam.evaluation.results import Assessment, Curves
from etalam.models.correlation import Correlation
from etalam.report import run_files
from etalam.report.verdict import verdict
from etalam.study.definition import StudyFile
from etalam.study.outputs import curves_of, report_files
from etalam.study.saved_study import lasting_files, study_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Result:
    """Made by `run_study`, `fit_data` and `compare`. Tables are copies, in SI."""

    def __init__(self, run: Assessment, file: StudyFile, saves_study: bool = False) -> None:
        self._run, self._file, self._saves_study = run, file, saves_study

    def __repr__(self) -> str:
        return "\n".join(verdict(self._run))

    def _repr_html_(self) -> str:
        from etalam.report.notebook import verdict_html

        return verdict_html(self._run)

    @property
    def name(self) -> str:
        return self._run.name

    @property
    def converged(self) -> bool:
        return self._run.converged

    @property
    def correlation(self) -> Correlation:
        """Call it with T and rho, or pass it wherever a correlation is asked for."""
        return self._run.correlation

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        return run_files.summary(self._run)

    @property
    def deviations(self) -> pd.DataFrame:
        """The content of deviations.csv."""
        return run_files.deviations(self._run).copy()

    @property
    def statistics(self) -> pd.DataFrame:
        """A row for each source; columns that begin `before_`, `coolprop_` and `left_out_` are for comparison."""
        return self._run.statistics.copy()

    @property
    def coefficients(self) -> pd.DataFrame:
        return self._run.coefficients.copy()

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The report's other tables, by name: those of them that this run has."""
        run = self._run
        names = ["stages", "parameter_correlations", "physics", "reach", "influence", "outliers", "findings"]
        tables = {name: getattr(run, name) for name in names} | run.tables
        tables |= {"change": run.change.sources} if run.change else {}
        return {name: table.copy() for name, table in tables.items()}

    @property
    def figures(self) -> list[str]:
        from etalam.report.figures import figure_names

        with working():
            return figure_names(self._run, self._curves)

    def figure(self, name: str) -> "Figure":
        from etalam.report.figures import figure

        with working():
            return figure(self._run, self._curves, name, self._file.study.report.limit_percent)

    @cached_property
    def _curves(self) -> Curves:
        return curves_of(self._run, self._file)

    def write(self, out: str | Path, *, report: bool = True) -> Path:
        """Writes the run's folder, whole or not at all."""
        folder = Path(out).expanduser()
        files = self._files(report)
        if self._saves_study or self._file.held:
            files |= study_files(self._file, folder)
        write_folder(folder, files, keep=lasting_files(folder))
        return folder

    def _files(self, report: bool) -> dict[str, bytes]:
        with working():
            return run_files.run_files(self._run) | (report_files(self._run, self._file) if report else {})
