"""Tree -> an expression for the exports, or LaTeX. Both are made from the tree alone, never from the user's text."""

import math
import re
from collections.abc import Mapping

from etalam.models.formulas.tree import NEGATIVE, Node, Operation

_GREEK = re.compile(
    "alpha|[bz]?eta|[gG]amma|[dD]elta|epsilon|[tT]heta|kappa|[lL]ambda|mu|nu|[xX]i|[pP]i|rho|[sS]igma|tau|[pP]hi|chi"
    "|[pP]si|[oO]mega"
)
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"+": _SUM, "-": _SUM, NEGATIVE: _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}


def _binding(node: Node) -> int:
    return _BINDING.get(node.operator, _ATOM) if isinstance(node, Operation) else _ATOM


def expression(node: Node, numbers: Mapping[str, str]) -> str:
    """With ^, exp, ln and abs, and with `numbers` in the place of their names."""
    if not isinstance(node, Operation):
        return numbers.get(node, node) if isinstance(node, str) else repr(node)
    operator, texts = node.operator, [expression(operand, numbers) for operand in node.operands]

    def operand(index: int, binding: int) -> str:
        return texts[index] if _binding(node.operands[index]) >= binding else f"({texts[index]})"

    match operator:
        case "+" | "-":
            return f"{texts[0]} {operator} {operand(1, _PRODUCT)}"
        case "*" | "/":
            return f"{operand(0, _PRODUCT)}{operator}{operand(1, _POWER)}"
        case "^":
            return f"{operand(0, _ATOM)}^{operand(1, _ATOM)}"
        case "sqrt":
            return f"({operand(0, _ATOM)}^0.5)"
        case "log10":
            return f"(ln({texts[0]})/{math.log(10)!r})"
    return f"-{operand(0, _ATOM)}" if operator == NEGATIVE else f"{operator}({texts[0]})"


def latex(node: Node) -> str:
    if not isinstance(node, Operation):
        return _latex_name(node) if isinstance(node, str) else _latex_number(node)
    operator, texts = node.operator, [latex(operand) for operand in node.operands]

    def operand(index: int, binding: int) -> str:
        return texts[index] if _binding(node.operands[index]) >= binding else _bracketed(texts[index])

    match operator:
        case "+" | "-":
            return f"{texts[0]} {operator} {operand(1, _PRODUCT)}"
        case "*":
            left = texts[0] if texts[0].startswith("-") and _is_signed(node.operands[0]) else operand(0, _PRODUCT)
            right = operand(1, _PRODUCT)
            reads_as_one_number = right[0].isdigit() or (left[-1].isdigit() and right.startswith(r"\frac"))
            return left + (r" \cdot " if reads_as_one_number else r"\,") + right
        case "/":
            return rf"\frac{{{texts[0]}}}{{{texts[1]}}}"
        case "^":
            is_plain = not isinstance(node.operands[0], Operation) and "^" not in texts[0]
            return f"{texts[0] if is_plain else _bracketed(texts[0])}^{{{texts[1]}}}"
        case "sqrt":
            return rf"\sqrt{{{texts[0]}}}"
        case "abs":
            return rf"\left|{texts[0]}\right|"
        case "log10":
            return r"\log_{10}" + _bracketed(texts[0])
    return f"-{operand(0, _PRODUCT)}" if operator == NEGATIVE else f"\\{operator}{_bracketed(texts[0])}"


def _is_signed(node: Node) -> bool:
    return isinstance(node, Operation) and node.operator == NEGATIVE


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _latex_number(number: float) -> str:
    mantissa, _, exponent = repr(number).removesuffix(".0").partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def _latex_name(name: str) -> str:
    """b1 and rho_c get a subscript."""
    stem, subscript = re.split(r"_|(?=[0-9])|$", name, maxsplit=1)
    if _GREEK.fullmatch(stem):
        stem = f"\\{stem}"
    elif len(stem) > 1:
        stem = rf"\mathit{{{stem}}}"
    subscript = subscript.replace("_", ",")
    return rf"{stem}_{{\mathrm{{{subscript}}}}}" if subscript else stem
