"""The files of a run that need the study as well as its result."""

import json
import os
from pathlib import Path

from etalam.evaluation.curves import curves_for
from etalam.evaluation.results import Assessment, Curves
from etalam.evaluation.source_record import CAPTIONS_FILE
from etalam.models.files import read_correlation
from etalam.study.definition import StudyFile


def curves_of(run: Assessment, file: StudyFile) -> Curves:
    settings = file.study.report
    other = settings.enhancement and settings.enhancement.compare_with
    compared = read_correlation(other, file.folder) if other else None
    return curves_for(run, settings.isotherms, settings.enhancement, compared)


def report_files(run: Assessment, file: StudyFile) -> dict[str, bytes]:
    from etalam.report.figures import draw  # matplotlib takes half a second to import
    from etalam.report.page import page

    settings = file.study.report
    pictures = draw(run, curves_of(run, file), settings.figures, settings.limit_percent)
    files = {"report.html": page(run, pictures).encode()}
    files[CAPTIONS_FILE] = json.dumps({picture.name: picture.caption for picture in pictures}, indent=1).encode()
    for picture in pictures:
        files |= {f"figures/{picture.name}.png": picture.png, f"figures/{picture.name}.pdf": picture.pdf}
    return files


def path_from(folder: Path, target: Path) -> str:
    """Relative where the two may move together, absolute where they share only the root."""
    folder, target = folder.resolve(), target.expanduser().resolve()
    shared = [parent for parent in target.parents if folder.is_relative_to(parent) and parent != parent.parent]
    return Path(os.path.relpath(target, folder) if shared else target).as_posix()
