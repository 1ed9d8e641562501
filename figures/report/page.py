"""The page: the verdict, the case that shows it, and what was tried."""

from importlib.resources import files
from typing import Any

from figures.diagrams.choose import Subject
from figures.drawing import layout_of
from figures.report import panels
from figures.report.ownership import Owners, nobody, owners_of
from figures.report.panels import safe
from reductions import InputError, Problem, Reduction, Sat
from verify.report import Example, Report

# Even if markup did get in, the browser would fetch nothing.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def page(report: Report) -> str:
    title, assets = safe(report.rule.title), files(__package__)
    rows = (
        f"<tr><th>{safe(name)}</th><td>{safe(words)}</td></tr>" for name, words in report.rows()
    )
    parts = [
        "<!DOCTYPE html>",
        '<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{title}: {report.verdict}</title>",
        f"<style>\n{(assets / 'page.css').read_text('utf-8')}</style></head><body>",
        f'<h1>{title} <span class="verdict {report.verdict}">{report.verdict}</span></h1>',
        f'<p class="headline">{safe(report.headline())}</p>',
        *(f'<p class="warning">Warning: {safe(warning)}</p>' for warning in report.warnings),
    ]
    tried = ["<h2>What was tried</h2><table>", *rows, "</table>"]
    if (found := report.counterexample) is not None:
        explanation = safe("\n".join([found.explanation, *found.notes]))
        parts += ["<h2>Counterexample</h2>", f'<p class="explanation">{explanation}</p>']
        parts += [_side_by_side(report.rule, found), *tried]
    else:
        parts += tried
        if report.example is not None:
            parts += ["<h2>A worked example</h2>", _side_by_side(report.rule, report.example)]
    script = (assets / "page.js").read_text("utf-8")
    return "\n".join([*parts, f"<script>\n{script}</script></body></html>", ""])


def _side_by_side(rule: Reduction[Any, Any], case: Example) -> str:
    source, target = case.source, case.target
    given = panels.well_formed(source, case.source_certificate)
    owners: Owners = nobody
    if isinstance(source, Sat) and panels.has_buttons(source):
        body = panels.formula_buttons(source, given)
        if isinstance(target, Problem):
            owners = owners_of(rule, source, target)
    else:
        body = panels.picture(Subject(source, given), nobody)
    if not isinstance(target, Problem):
        right = '<section id="target"><h3>Target</h3><p>The rule built none.</p></section>'
    else:
        solution = panels.well_formed(target, case.target_certificate)
        try:
            layout = layout_of(rule, source)
            drawn = panels.picture(Subject(target, solution, source, layout=layout), owners)
        except InputError as error:  # a faulty layout must not cost the user the whole report
            drawn = panels.picture(Subject(target, solution, source), owners)
            drawn += f'<p class="warning">{safe(error)}</p>'
        right = panels.panel("Target", target, case.target_certificate, drawn)
    body += '<p id="hint" hidden>Point at one, or tab to it, to light up its gadget.</p>'
    left = panels.panel("Source", source, case.source_certificate, body)
    return f'<div class="sides">{left}{right}</div>'
