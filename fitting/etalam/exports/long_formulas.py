"""A term's formula as lines that TeX can break."""

import re

from etalam.models.formulas import printing
from etalam.models.formulas.parsing import parse
from etalam.models.formulas.tree import NEGATIVE, Node, Operation
from etalam.models.terms.formula import Formula
from etalam.models.terms.term import Term

_WIDEST = 40  # printed characters in a piece that cannot be broken


def formula_lines(term: Term) -> list[str]:
    if isinstance(term, Formula):
        tree = parse(term.text)
        return [_breakable(tree) + term.latex.removeprefix(printing.latex(tree))]
    if stacked := re.fullmatch(r"\\begin\{array\}\{c\}(.*)\\end\{array\}", term.latex):
        return [line.strip() for line in re.split(r"\\\\(?:\[\w+\])?", stacked[1])]
    return [term.latex]


def _breakable(node: Node) -> str:
    """TeX breaks no fraction, exponent or pair of growing brackets, so long ones are written on the line."""
    whole = printing.latex(node)
    if not isinstance(node, Operation) or _width(whole) <= _WIDEST:
        return whole
    first, last = node.operands[0], node.operands[-1]
    match node.operator:
        case "+" | "-":
            return f"{_breakable(first)} {node.operator} {_factor(last)}"
        case "*":
            return rf"{_factor(first)} \times {_factor(last)}"
        case "/":
            return rf"{_bracketed(first)} \mathbin{{/}} {_bracketed(last)}"
        case "^" if _width(exponent := printing.latex(last)) <= _WIDEST:
            return f"{_bracketed(first)}^{{{exponent}}}"
        case "^":
            return rf"\mathrm{{power}}\bigl[{_breakable(first)},\allowbreak {_breakable(last)}\bigr]"
        case "sqrt":
            return _bracketed(first) + "^{1/2}"
        case "abs":
            return rf"\bigl|{_breakable(first)}\bigr|"
        case "log10":
            return r"\log_{10}" + _bracketed(first)
    return f"-{_factor(first)}" if node.operator == NEGATIVE else f"\\{node.operator}{_bracketed(first)}"


def _factor(node: Node) -> str:
    is_sum = isinstance(node, Operation) and node.operator in ("+", "-", NEGATIVE)
    return _bracketed(node) if is_sum else _breakable(node)


def _bracketed(node: Node) -> str:
    return rf"\bigl[{_breakable(node)}\bigr]"


def _width(latex: str) -> int:
    return len(re.sub(r"\\(left|right|mathrm|mathit|frac|,)|[{}_^]", "", latex))
