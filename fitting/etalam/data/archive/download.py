"""Fetches the archive. This is etalam's only use of the network."""

from pathlib import Path

from etalam.base.errors import EtalamError, InputError
from etalam.base.limits import MEGABYTE
from etalam.base.messages import progress
from etalam.base.version import VERSION

ADDRESS = "https://data.nist.gov/od/ds/mds2-2422/ThermoML.v2020-09-30.tgz"
SHA256 = "231161b5e443dc1ae0e5da8429d86a88474cb722016e5b790817bb31c58d7ec2"

_RETRIES = 4
_TIMEOUT_SECONDS = 60
_HEADERS = {"User-Agent": f"etalam/{VERSION}"}  # NIST is reported to refuse Python's own


def download(address: str, sha256: str, folder: Path, retries: int = _RETRIES) -> Path:
    """The file in `folder`. One that is there already, with the right checksum, is not fetched again."""
    import pooch
    import requests

    name = address.rpartition("/")[2]
    mend = "Try again later, or fetch it in a browser and give the file to `etalam archive`."
    files = pooch.create(folder, "", registry={name: f"sha256:{sha256}"}, urls={name: address}, retry_if_failed=retries)
    downloader = pooch.HTTPDownloader(_Meter(name), MEGABYTE, headers=_HEADERS, timeout=_TIMEOUT_SECONDS)
    pooch.get_logger().setLevel("WARNING")
    progress(f"Fetching {address}", slow=True)
    try:
        return Path(files.fetch(name, downloader=downloader))
    except requests.RequestException as error:
        status = error.response.status_code if error.response is not None else None
        reason = f"the server answers {status}" if status else f"the connection failed ({type(error).__name__})"
        raise EtalamError(f"{address} could not be fetched: {reason}. {mend}") from None
    except ValueError:
        raise EtalamError(f"What came from {address} has the wrong checksum, and was not kept. {mend}") from None
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error}. Set ETALAM_ARCHIVE to another folder.") from None


class _Meter:
    """A progress bar as Pooch expects it, one for each attempt. Pooch sets `total`."""

    def __init__(self, name: str) -> None:
        self.name, self.size, self.received = name, 0, 0

    @property
    def total(self) -> int:
        return self.size

    @total.setter
    def total(self, size: int) -> None:
        self.size, self.received = size, 0

    def update(self, count: int) -> None:
        self.received += count
        if self.size:
            done = min(self.received, self.size)
            progress(f"Fetching {self.name}: {done / MEGABYTE:.0f} of {self.size / MEGABYTE:.0f} MB")

    def reset(self) -> None:
        self.received = 0

    def close(self) -> None:
        pass
