"""Instance files. What a file holds decides how it is read, and its suffix how it is written."""

import bz2
import gzip
import json
import lzma
import os
import re
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from reductions.catalogue import is_built_in, problem_named
from reductions.errors import InputError
from reductions.formats.collector import collection_paused
from reductions.formats.dimacs import Lines
from reductions.formats.dimacs_cnf import format_cnf, parse_cnf
from reductions.formats.dimacs_graph import GRAPH_PROBLEMS, format_graph, parse_graph
from reductions.formats.json_instances import from_json, to_json
from reductions.formats.json_values import long_integers, parse_json
from reductions.formats.orlib import parse_orlib
from reductions.formats.output import write_bytes
from reductions.formats.text import FilePath, name_of, read_text
from reductions.problem import Problem
from reductions.problems.sat import Sat
from reductions.problems.three_sat import ThreeSat

_COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": lambda data: gzip.compress(data, mtime=0),
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}
_GRAPH_HEADERS = ("edge", "edges", "col", "clq", "graph")


def read(
    path: FilePath, *, problem: str | type[Problem] | None = None, k: int | None = None
) -> Problem:
    """The instance in a JSON, DIMACS or OR-Library file, or on standard input for ``-``.

    ``problem`` says what a DIMACS graph is an instance of, or gives a class of your own. A file
    that names its problem is read as that. ``k`` sets or replaces the bound. A DIMACS graph with
    no bound raises ``dimacs_graph.MissingBound``, an ``InputError``.
    """
    name, kind = name_of(path), problem_named(problem) if problem else None
    with long_integers(), collection_paused():
        instance = _parse(read_text(path), name, kind, k)
    if k is not None and "k" not in instance.parts():
        raise InputError(f"{name}: {instance.name} has no bound k to set")
    return instance if k is None else instance.replace(k=k)


def _parse(text: str, name: str, problem: type[Problem] | None, k: int | None) -> Problem:
    if re.match(r"\s*[{\[]", text):
        stored = parse_json(text, name)
        try:
            return from_json(_instance_in(stored), problem)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    lines = Lines(text, name)
    words = next(iter(lines), "")[:100].lower().split()
    if not words:
        raise InputError(f"{name}: is empty, or has only comments")
    if words[0] == "p" and words[1:] and words[1] in _GRAPH_HEADERS:
        return parse_graph(text, name, problem, k)
    if words[0] == "p" or ".cnf" in PurePath(name.lower()).suffixes:
        return parse_cnf(text, name)
    if re.fullmatch(r"[\s\d.]+", text) and "0" not in words[2:]:
        return parse_orlib(text, name)
    is_table = name.lower().endswith((".csv", ".tsv"))
    hint = "; a table of points is for `gadgetry place`" if is_table else ""
    raise lines.error(
        "expected JSON, a DIMACS header ('p cnf ...' or 'p edge ...') or an OR-Library set cover, "
        f"found {' '.join(words)[:40]!r}{hint}"
    )


def _instance_in(stored: Any) -> Any:
    """The output of ``verify --json`` stands for its counterexample."""
    match stored:
        case {"verdict": _, "counterexample": {"source": source}}:
            return source
    return stored


def write(instance: Problem, path: FilePath) -> None:
    """Write .json, .cnf, or a DIMACS graph (.col, .clq, .dimacs), with or without .gz, .bz2, .xz.

    Standard output, ``-``, gets DIMACS for a formula and JSON for the rest.
    """
    format_instance = formatter(type(instance), path)
    try:
        with long_integers(), collection_paused():
            data = format_instance(instance).encode()
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None
    compress = _COMPRESSORS.get(PurePath(path).suffix.lower())
    write_bytes(path, compress(data) if compress else data)


def formatter(problem: type[Problem], path: FilePath) -> Callable[[Any], str]:
    name = PurePath(os.fspath(path).lower())
    suffix = PurePath(name.stem).suffix if name.suffix in _COMPRESSORS else name.suffix
    if problem in (Sat, ThreeSat) and suffix in ("", ".txt", ".cnf", ".dimacs"):
        return format_cnf
    is_graph = is_built_in(problem) and issubclass(problem, GRAPH_PROBLEMS)
    if is_graph and suffix in (".col", ".clq", ".dimacs"):
        return format_graph
    if suffix not in ("", ".txt", ".json"):
        raise InputError(f"{os.fspath(path)}: {problem.name} cannot be a {suffix} file; use .json")
    return _format_json


def _format_json(instance: Problem) -> str:
    fields = (f"{json.dumps(key)}: {json.dumps(part)}" for key, part in to_json(instance).items())
    return "{" + ",\n ".join(fields) + "}\n"
