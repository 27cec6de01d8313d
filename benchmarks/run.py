"""Prints the figures of docs/benchmarks.md: `python benchmarks/run.py [left-out] [accuracy] [speed] [archive]`.

Rows that need other people's data are skipped unless ETALAM_DATA names their folder.
"""

import sys
import warnings

import accuracy
import archive
import etalam
import left_out
import speed

if __name__ == "__main__":
    warnings.simplefilter("ignore", etalam.EtalamWarning)
    for name, part in {"left-out": left_out, "accuracy": accuracy, "speed": speed, "archive": archive}.items():
        if name in (sys.argv[1:] or [name]):
            print("\n| Work | To beat | Target | Measured | Met |\n|---|---|---|---|---|")
            for *cells, met in part.rows():
                print("|", " | ".join([*cells, {True: "yes", False: "**no**", None: ""}[met]]), "|", flush=True)
