"""Tables and displayed formulas that stay on the page. Captions and cells are LaTeX already."""

import re
from collections.abc import Callable, Sequence

Rows = Sequence[Sequence[str]]
TableMaker = Callable[[str, Sequence[str], Rows], str]

_ROWS_ON_A_PAGE = 42
_SHORT_BRACKET = re.compile(r"(?<= )\([\w^ +-]{1,25}\)")  # which is better kept on one line


def tabular(caption: str, header: Sequence[str], rows: Rows) -> str:
    """Needs no package. What is too long for a page goes on in another table."""
    tables = []
    for start in range(0, max(len(rows), 1), _ROWS_ON_A_PAGE):
        tables.append(
            f"\\begin{{table}}[htbp]\n\\centering\n\\caption{{{caption}{' (Continued.)' if start else ''}}}\n"
            "\\setlength{\\tabcolsep}{3pt}\n"  # a series has nine columns, and values of 17 digits
            f"\\begin{{tabular}}{{l{'r' * (len(header) - 1)}}}\n\\hline\n{' & '.join(header)} \\\\ \\hline\n"
            f"{_lines(rows[start : start + _ROWS_ON_A_PAGE])}\\hline\n\\end{{tabular}}\n\\end{{table}}\n"
        )
    return "\n".join(tables)


def longtable(caption: str, header: Sequence[str], rows: Rows, columns: str = "", above: str = "") -> str:
    """Runs over pages, with its headings on each. `above` is a line over them. Needs longtable and booktabs."""
    head = f"\\toprule\n{above}{_lines([header])}\\midrule\n"
    continued = f"\\multicolumn{{{len(header)}}}{{l}}{{\\tablename~\\thetable, continued}} \\\\\n"
    # A short table is kept on one page, by the starred line ends.
    body = _lines(rows, r"\\*" if len(rows) <= _ROWS_ON_A_PAGE // 2 else r"\\")
    return (
        "\\begingroup\\small\\setlength{\\tabcolsep}{4pt}\\setlength{\\LTcapwidth}{\\linewidth}\n"
        f"\\begin{{longtable}}{{{columns or 'l' + 'r' * (len(header) - 1)}}}\n\\caption{{{caption}}} \\\\\n"
        f"{head}\\endfirsthead\n{continued}{head}\\endhead\n\\bottomrule\n\\endfoot\n"
        f"{body}\\end{{longtable}}\n\\endgroup\n"
    )


def _lines(rows: Rows, end: str = r"\\") -> str:
    return "".join(f"{' & '.join(row)} {end}\n" for row in rows)


def wrapped(share: float) -> str:
    """A column of text that takes this share of the line. Needs the array package."""
    return rf">{{\raggedright\arraybackslash}}p{{{share}\linewidth}}"


def displayed(lines: Sequence[str]) -> str:
    """Centred formulas. They are set as running mathematics, which TeX breaks at its operators where it must."""
    breakable = (_SHORT_BRACKET.sub(r"{\g<0>}", line).replace(r"\quad", r"\quad\allowbreak") for line in lines)
    formulas = (rf"$\displaystyle {line}$" for line in breakable)
    return "\\begin{center}\\lineskip=4pt\\lineskiplimit=4pt\n" + " \\\\[1ex]\n".join(formulas) + "\n\\end{center}\n"
