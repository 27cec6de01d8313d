"""The text that LaTeX prints for a cell or a caption. An unknown command stays, so that its cell is no number."""

import re
from collections.abc import Callable

# Braces, nested up to four deep, with their content as a group.
_NESTED = r"[^{}]"
for _ in range(3):
    _NESTED = rf"(?:[^{{}}]|\{{{_NESTED}*+\}})"
ARGUMENT = rf"\s*\{{({_NESTED}*+)\}}"
OPTIONS = r"(?:\s*\[[^\]]*\])*"

_SIGNS = {
    **{"eta": "η", "lambda": "λ", "rho": "ρ", "varrho": "ρ", "nu": "ν", "kappa": "κ", "sigma": "σ", "Delta": "Δ"},
    **dict.fromkeys(["mu", "upmu", "textmu"], "µ"),
    **dict.fromkeys(["theta", "vartheta"], "θ"),
    **dict.fromkeys(["circ", "degree", "textdegree"], "°"),
    **dict.fromkeys(["pm", "textpm"], "±"),
    **dict.fromkeys(["times", "texttimes"], "×"),
    **dict.fromkeys(["dagger", "dag"], "†"),
    **dict.fromkeys(["ldots", "dots", "cdots"], "..."),
    **dict.fromkeys(["quad", "qquad", "newline"], " "),
    **{"cdot": "·", "ast": "*", "ddagger": "‡", "prime": "′", "textminus": "-", "approx": "≈", "backslash": " \\ "},
    **{"textbackslash": " \\ ", "textcelsius": "°C"},
}
_STYLES = re.compile(
    r"(math|text)(rm|bf|it|sf|tt|sc|normal|up)|text|emph|mbox|bm|boldsymbol|ensuremath|underline|num|tablenum|ce|rm|bf|it"
    r"|bfseries|itshape|centering|small|footnotesize|scriptsize|left|right|displaystyle|hfill|makecell|thead|shortstack"
)
# The macros of the package siunitx.
_PREFIXES = {
    **{"nano": "n", "micro": "µ", "mu": "µ", "milli": "m", "centi": "c", "deci": "d"},
    **{"hecto": "h", "kilo": "k", "mega": "M", "giga": "G"},
}
_UNITS = {
    **{"kelvin": "K", "celsius": "°C", "degreeCelsius": "°C", "pascal": "Pa", "second": "s", "hour": "h"},
    **{"metre": "m", "meter": "m", "litre": "L", "liter": "L", "gram": "g", "kilogram": "kg", "mole": "mol"},
    **{"watt": "W", "joule": "J", "newton": "N", "percent": "%"},
}
_POWERS_BEFORE, _POWERS_AFTER = {"square": 2, "cubic": 3}, {"squared": 2, "cubed": 3}


def _unit(source: str) -> str:
    r"""\milli\watt\per\metre\per\kelvin is mW m^-1 K^-1. A macro such as \MPa or \bar is its own symbol."""
    parts: list[tuple[str, int]] = []
    prefix, power = "", 1
    for macro, exponent, literal in re.findall(r"\\([a-zA-Z]+)(?:(?<=tothe)\{(-?\d)\})?|((?:[^\\]|\\\W)+)", source):
        if macro == "per":
            power = -power
        elif macro in _PREFIXES:
            prefix = _PREFIXES[macro]
        elif macro in _POWERS_BEFORE:
            power *= _POWERS_BEFORE[macro]
        elif parts and (exponent or macro in _POWERS_AFTER):
            symbol, earlier = parts.pop()
            parts.append((symbol, earlier * int(exponent or _POWERS_AFTER[macro])))
        elif symbol := _UNITS.get(macro) or _SIGNS.get(macro) or macro or literal.strip():
            parts.append((prefix + symbol, power))
            prefix, power = "", 1
    return " ".join(symbol if power == 1 else f"{symbol}^{power}" for symbol, power in parts)


# The names of commands, how many arguments they take, and what they print.
_COMMANDS: list[tuple[str, int, Callable[..., str]]] = [
    ("[hv]?phantom|label|[hv]space|cellcolor|rowcolor|color", 1, lambda _: ""),
    ("rule", 2, lambda *_: ""),
    ("si|unit", 1, _unit),
    ("SI|qty", 2, lambda number, unit: f"{number} {_unit(unit)}"),
    ("textcolor", 2, lambda _, text: text),
    ("[dt]?frac|nicefrac|sfrac", 2, lambda above, below: f"{above}/({below})"),
    ("diagbox|backslashbox", 2, lambda rows, columns: rf"{rows} \backslash {columns}"),
    ("textsuperscript|tnote", 1, lambda text: f"^{text}"),
    ("textsubscript", 1, lambda text: f"_{text}"),
    ("footnote", 1, lambda _: "*"),
    ("cite[pt]?", 1, lambda key: f" {key}"),
    ("sout|st|[xb]?cancel", 1, lambda text: f"struck through: {text}"),
]


def printed(source: str) -> str:
    text = source.replace("\\\\", " ")
    for names, count, output in _COMMANDS:
        command = re.compile(rf"\\(?:{names})\*?{OPTIONS}{ARGUMENT * count}")
        for match in reversed(list(command.finditer(text))):
            text = f"{text[: match.start()]}{{{output(*match.groups())}}}{text[match.end() :]}"
    text = re.sub(rf"\\(num|tablenum|makecell|thead|shortstack){OPTIONS}(?=\s*\{{)", "", text)
    text = re.sub(r"(?<![\w})])\{(?=[eE][-+]?\d)", "{1", text)  # to siunitx, e-6 is a number
    text = re.sub(r"\\[,;: ]|~", " ", text.replace(r"\!", ""))
    text = re.sub(r"\\([a-zA-Z]+)(\s*)", _word, text)
    text = re.sub(r"(?<!\\)[${}]|\\[()]", "", text)
    text = re.sub(r"\\([%&#_$])", r"\1", text)
    text = re.sub(r"\^\s*(?=[°′*†‡])", "", text)  # these signs are raised by nature
    text = re.sub(r"µ\s+(?=Pa?\b|[gWN]\b)", "µ", text)
    return " ".join(text.split())


def _word(match: re.Match[str]) -> str:
    name, space = match.groups()
    if name in _SIGNS:
        return _SIGNS[name] + space
    return "" if _STYLES.fullmatch(name) else match[0]
