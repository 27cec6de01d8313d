"""The articles of a tarball or a folder, one at a time. Nothing is unpacked to disk."""

import gzip
import tarfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath

from etalam.base import limits
from etalam.base.errors import InputError
from etalam.base.text import encodable

# An article's path within the archive, and the function that reads it. That must be called before the next is taken.
Member = tuple[str, Callable[[], bytes]]


def members_of(source: Path) -> Iterator[Member]:
    if source.is_dir():
        return _in_folder(source)
    if not source.is_file():
        raise InputError(f"{source} does not exist. Name the archive's .tgz file, or a folder of ThermoML files.")
    return _in_tarball(source)


def _is_article(name: str) -> bool:
    """macOS puts a hidden "._" file beside each one that it packs."""
    return name.lower().endswith(".xml") and not name.startswith(".")


def _in_folder(folder: Path) -> Iterator[Member]:
    for path in sorted(folder.rglob("*")):
        if _is_article(path.name) and not path.is_dir():
            name = encodable(path.relative_to(folder).as_posix())
            yield name, partial(limits.read_bytes, path, limits.DATA_FILE_BYTES)


def _in_tarball(path: Path) -> Iterator[Member]:
    """tarfile's own decompression would not check gzip's length and CRC, and so would not notice a cut."""
    try:
        with gzip.open(path) as stream, tarfile.open(fileobj=stream, mode="r|") as tarball:
            for member in tarball:
                name = PurePosixPath(encodable(member.name))
                if member.isfile() and _is_article(name.name):
                    file = tarball.extractfile(member) if member.size <= limits.DATA_FILE_BYTES else None
                    yield str(name), partial(_within_limit, name, file.read() if file else None)
            while stream.read(limits.MEGABYTE):
                pass
    except (OSError, EOFError, zlib.error, tarfile.TarError) as error:
        raise InputError(f"{path} is not a whole .tgz file ({error}). Fetch it again, or name a folder.") from None


def _within_limit(name: PurePosixPath, raw: bytes | None) -> bytes:
    if raw is None:
        raise InputError(f"{name} is over the limit of {limits.DATA_FILE_BYTES // limits.MEGABYTE} MB.")
    return raw
