"""A scene as a LaTeX document. Its one picture needs only TikZ, and can be pasted elsewhere."""

import unicodedata

from figures.scene import DASH, Box, Line, Mark, Scene, Words
from figures.text import Math

_ANCHORS = {"left": "base west", "center": "base", "right": "base east"}
_WIDEST = 15_000  # points; TeX cannot measure more than 16,383

# Spellings that pdfLaTeX prints correctly with its default fonts and no further package.
_SPELLINGS = {
    **{c: rf"\{c}" for c in "#$%&_{}"},
    **{c: rf"{{\ttfamily\char{ord(c)}}}" for c in '\\^~"'},
    **{c: f"${c}$" for c in "<>|"},
    **{c: f"{{{c}}}" for c in "-'"},  # or neighbours would merge into dashes and quotes
    **{c: f"$_{digit}$" for digit, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{
        "`": r"{\ttfamily\char18}",
        "…": r"\dots{}",
        "–": "--",
        "’": "{'}",
        "−": "$-$",
        "ß": r"\ss{}",
    },
    **{"¬": r"$\neg$", "∨": r"$\vee$", "∧": r"$\wedge$", "≤": r"$\le$", "×": r"$\times$"},
    **{"α": r"$\alpha$", "β": r"$\beta$", "ø": r"\o{}"},
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u030c\u0327", "`'^~=\"rvc", strict=True)
)


def tikz(scene: Scene) -> str:
    left, bottom, right, top = scene.bounds()
    unit = min(1, _WIDEST / max(right - left, top - bottom))
    colours = sorted({colour for mark in scene for colour in _colours(mark) if colour})
    lines = [
        r"\documentclass{article}",
        r"\usepackage{tikz}",
        rf"\usepackage[paperwidth={(right - left) * unit + 2:.0f}bp,"
        rf"paperheight={(top - bottom) * unit + 2:.0f}bp,margin=0bp]{{geometry}}",
        r"\pagestyle{empty}",
        r"\begin{document}\noindent",
        rf"\begin{{tikzpicture}}[x={unit:.4g}bp, y={unit:.4g}bp,",
        "  line join=round, line cap=round, inner sep=0]",
        *(
            rf"\definecolor{{{_name(colour)}}}{{HTML}}{{{colour[1:].upper()}}}"
            for colour in colours
        ),
        rf"\useasboundingbox {_point((left, bottom))} rectangle {_point((right, top))};",
        *map(_command, scene),
        r"\end{tikzpicture}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def escape(words: str) -> str:
    r"""LaTeX that prints these characters. One that pdfLaTeX has no font for prints its number.

    >>> print(escape("50% é 北"))
    50\% \'{e} [U+5317]
    """
    return "".join(map(_spelling, words))


def _spelling(character: str) -> str:
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return rf"\{_ACCENTS[accents[0]]}{{{letter}}}"
    return f"[U+{ord(character):04X}]"


def _command(mark: Mark) -> str:
    if isinstance(mark, Words):
        body = f"${mark.text.tex}$" if isinstance(mark.text, Math) else escape(mark.text)
        # Computer Modern is wider than the Times that the scene was measured for.
        options = f"anchor={_ANCHORS[mark.align]}, text={_name(mark.colour)}"
        options += f", scale={mark.size * 0.092:.2f}" + ", rotate=90" * mark.upright
        return rf"\node[{options}] at {_point(mark.baseline)} {{{body}}};"
    options = f"draw={_name(mark.stroke)}, fill={_name(mark.fill)}, line width={mark.weight}bp"
    if isinstance(mark, Line):
        options += f", dash pattern=on {DASH[0]}bp off {DASH[1]}bp" * mark.dashed
        path = " -- ".join([*map(_point, mark.points), *["cycle"] * bool(mark.fill)])
    else:
        options += f", rounded corners={mark.rounding:.1f}bp" * bool(mark.rounding)
        path = " rectangle ".join(map(_point, mark.corners()))
    return rf"\path[{options}] {path};"


def _colours(mark: Mark) -> tuple[str | None, ...]:
    return (mark.fill, mark.stroke) if isinstance(mark, Box | Line) else (mark.colour,)


def _name(colour: str | None) -> str:
    return f"c{colour[1:]}" if colour else "none"


def _point(point: tuple[float, float]) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"
