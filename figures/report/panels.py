"""One instance and its certificate, as HTML."""

import base64
from collections.abc import Mapping
from html import escape
from typing import Any

from figures.diagrams.choose import Subject, scene_of
from figures.render.svg import inline_svg
from figures.report.ownership import Owners
from figures.text import printable
from reductions import Problem, Sat, SenCov
from reductions.problems.sat import show_clause, show_literal
from verify.report import show_certificate

_MOST_BUTTONS = 400
_LONGEST_TEXT = 20_000


def safe(value: object) -> str:
    """Text that a browser shows as it is, cut short if it would swamp the page."""
    text = str(value)
    lines = (text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + " …").split("\n")
    return escape("\n".join(map(printable, lines)))


def well_formed(instance: Problem, certificate: Any) -> Any:
    """The certificate if it can be drawn. A faulty rule's may be anything at all."""
    try:
        return None if certificate is None else instance.shape().normalise(certificate)
    except Exception:  # the wrong shape, or a crash in a user's own problem
        return None


def panel(role: str, instance: Problem, certificate: Any, body: str) -> str:
    bound = "" if (k := getattr(instance, "k", None)) is None else f", k = {k}"
    parts = [f"<h3>{role} <small>{safe(instance.summary() + bound)}</small></h3>", body]
    if certificate is not None:
        parts += [
            f"<p>Certificate, {_state(instance, certificate)}</p>",
            f"<pre>{safe(show_certificate(instance, certificate))}</pre>",
        ]
    parts.append(f"<details><summary>As text</summary><pre>{safe(instance)}</pre></details>")
    return f'<section id="{role.lower()}">{"".join(parts)}</section>'


def _state(instance: Problem, certificate: Any) -> str:
    try:
        reason = instance.why_not(certificate)
    except Exception:  # a user's own verifier may be the very thing that the report is about
        return "on which the verifier fails"
    return f'<b class="bad">not valid</b>: {safe(reason)}' if reason else "valid"


def picture(subject: Subject, owners: Owners) -> str:
    instance = subject.instance
    if scene := scene_of(subject):
        return f"<figure>{inline_svg(scene, instance.summary(), owners)}</figure>"
    if not isinstance(instance, SenCov):
        return f"<pre>{safe(instance)}</pre>"
    from figures.fields.placement import draw_field
    from figures.render.image import image

    data = base64.b64encode(image(draw_field(instance, subject.solution or ()).figure, "svg"))
    source = f"data:image/svg+xml;base64,{data.decode()}"
    return f'<figure><img alt="{safe(instance.summary())}" src="{source}"></figure>'


def has_buttons(instance: Problem) -> bool:
    return isinstance(instance, Sat) and sum(instance.sizes().values()) <= _MOST_BUTTONS


def formula_buttons(formula: Sat, values: Mapping[int, bool] | None) -> str:
    """A button for each clause and variable, which lights up whatever has its key as a class."""

    def clause(j: int, literals: Any) -> str:
        false = values is not None and not any(values[abs(x)] == (x > 0) for x in literals)
        words = show_clause(literals) + ' <b class="bad">false</b>' * false
        return f'<button data-key="c{j}"><small>{j}</small> {words}</button>'

    def variable(i: int) -> str:
        value = "" if values is None else f" = {str(values[i]).lower()}"
        return f'<button data-key="v{i}">{show_literal(i)}{value}</button>'

    clauses = "".join(clause(j, literals) for j, literals in enumerate(formula.clauses, 1))
    variables = "".join(map(variable, formula.variables))
    return (
        f'<h4>Clauses</h4><div class="buttons">{clauses or "none"}</div>'
        f'<h4>Variables</h4><div class="buttons">{variables or "none"}</div>'
    )
