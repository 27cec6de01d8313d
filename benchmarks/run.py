"""Prints the figures of docs/benchmarks.md: `python benchmarks/run.py`, or with `speed` or `accuracy` for one half.

Rows that need other people's data are skipped unless ETALAM_DATA names their folder.
"""

import sys
import warnings

import accuracy
import etalam
import speed

if __name__ == "__main__":
    warnings.simplefilter("ignore", etalam.EtalamWarning)
    for name, half in {"accuracy": accuracy, "speed": speed}.items():
        if name in (sys.argv[1:] or [name]):
            print("\n| Work | To beat | Target | Measured | Met |\n|---|---|---|---|---|")
            for *cells, met in half.rows():
                print("|", " | ".join([*cells, {True: "yes", False: "**no**", None: ""}[met]]), "|", flush=True)
