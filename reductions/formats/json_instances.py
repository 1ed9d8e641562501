"""Instances as JSON objects: the format version, the problem and its constructor's fields."""

import inspect
from collections.abc import Callable, Collection, Mapping
from reprlib import repr as brief
from typing import Any

import networkx as nx

from reductions import limits
from reductions.catalogue import is_built_in, problem_named
from reductions.errors import InputError
from reductions.formats import json_custom
from reductions.formats.json_graphs import decode_graph, encode_graph
from reductions.formats.json_values import (
    FORMAT,
    array,
    decode_label,
    decode_labels,
    decode_number,
    encode,
    encode_number,
    require_format,
)
from reductions.labels import Label, in_order, show
from reductions.problem import Problem
from reductions.problems.directed_hamiltonian_cycle import DirectedHamiltonianCycle
from reductions.problems.max_cut import MaxCut

_FAMILIES, _POINTS, _AMOUNTS = ("lists", "sets"), ("sites", "targets"), ("costs", "weights")
_NUMBERS = ("alpha", "radius", "separation")


def to_json(instance: Problem) -> dict[str, Any]:
    """
    >>> from reductions import GSC
    >>> to_json(GSC({"A": [1], "B": [1]}, [("A", "B")]))["conflicts"]
    [['A', 'B']]
    """
    stored: dict[str, Any] = {"format": FORMAT, "problem": instance.name}
    if not is_built_in(type(instance)):
        return stored | json_custom.encode_parts(instance)
    for field, part in instance.parts().items():
        if isinstance(part, nx.Graph):
            stored |= encode_graph(part, weighted=isinstance(instance, MaxCut))
        elif part is not None:
            stored[field] = _encode_field(field, part)
    return stored


def _encode_field(field: str, part: Any) -> Any:
    if field in _FAMILIES:
        return encode_named(part, lambda members: [encode(m) for m in in_order(members)])
    if field in _POINTS:
        return encode_named(part, lambda point: [encode_number(value) for value in point])
    if field in _AMOUNTS:
        return encode_named(part, encode_number)
    if field in _NUMBERS:
        return encode_number(part)
    return encode(list(part) if field == "universe" else part)


def encode_named(values: Mapping[Label, Any], encode_value: Callable[[Any], Any]) -> Any:
    """An object if every name is text, and otherwise an array of [name, value] pairs."""
    if all(isinstance(name, str) for name in values):
        return {name: encode_value(value) for name, value in values.items()}
    return [[encode(name), encode_value(value)] for name, value in values.items()]


def from_json(stored: Any, expected: type[Problem] | None = None) -> Problem:
    """``expected`` lets a problem that is not built in be read."""
    if not isinstance(stored, dict):
        raise InputError(f'expected an object with "format" and "problem", not {brief(stored)}')
    require_format(stored)
    name = stored.get("problem")
    if not isinstance(name, str):
        raise InputError(f'"problem" should be a name such as "3sat", not {brief(name)}')
    kind = expected if expected and expected.name == name else problem_named(name)
    given = {key: value for key, value in stored.items() if key not in ("format", "problem")}
    if not is_built_in(kind):
        return json_custom.decode_parts(kind, given)
    _require_fields(kind, given)
    parts: dict[str, Any] = {}
    if "nodes" in given:
        directed = kind is DirectedHamiltonianCycle
        parts["graph"] = decode_graph(given.pop("nodes"), given.pop("edges"), directed)
    # Costs and weights go last, since they use the names of the other fields.
    for field in sorted(given, key=lambda field: field in _AMOUNTS):
        if given[field] is not None or field not in _optional_fields(kind):
            parts[field] = _decode_field(field, given[field], parts)
    return kind(**parts)


def _optional_fields(kind: type[Problem]) -> set[str]:
    parameters = inspect.signature(kind).parameters
    return {field for field, p in parameters.items() if p.default is not p.empty}


def _require_fields(kind: type[Problem], given: Collection[str]) -> None:
    fields = list(inspect.signature(kind).parameters)
    if "graph" in fields:
        fields[:1] = "nodes", "edges"
    if unknown := [field for field in given if field not in fields]:
        raise InputError(f"{kind.name} has no field {brief(unknown[0])}, only {', '.join(fields)}")
    if missing := [f for f in fields if f not in given and f not in _optional_fields(kind)]:
        raise InputError(f'{kind.name} needs the field "{missing[0]}"')


def _decode_field(field: str, value: Any, parts: Mapping[str, Any]) -> Any:
    if field in _FAMILIES:
        return decode_named(value, field, decode_labels, parts.get("graph", ()))
    if field in _POINTS:
        if isinstance(value, list) and not all(map(_is_named_point, value)):
            return [_decode_point(row, field) for row in value]
        return decode_named(value, field, _decode_point)
    if field in _AMOUNTS:
        if isinstance(value, list) and not all(isinstance(item, list) for item in value):
            return [decode_number(item, field) for item in value]
        return decode_named(value, field, decode_number, _names_for(field, parts))
    if field in _NUMBERS:
        return decode_number(value, field)
    if field == "clauses":
        limits.require_within(len(array(value, field)), limits.CLAUSES, "clauses")
    return decode_labels(value, field) if field in ("universe", "conflicts") else value


def _is_named_point(row: Any) -> bool:
    return isinstance(row, list) and len(row) == 2 and isinstance(row[1], list)


def _decode_point(value: Any, part: str) -> list[Any]:
    return [decode_number(item, part) for item in array(value, part)]


def _names_for(field: str, parts: Mapping[str, Any]) -> Collection[Label]:
    if "sites" in parts:
        points = parts["sites" if field == "costs" else "targets"]
        return points if isinstance(points, dict) else range(len(points))
    elements = {element for members in parts["sets"].values() for element in members}
    names: Collection[Label] = (
        parts["sets"] if field == "costs" else parts.get("universe", elements)
    )
    return names


def decode_named(
    value: Any, part: str, decode_value: Callable[[Any, str], Any], names: Collection[Label] = ()
) -> dict[Label, Any]:
    """An object's keys are always text, so "7" stands for the name 7 if there is no name "7"."""
    if isinstance(value, dict):
        meant: dict[str, Label] = {str(name): name for name in names if type(name) is int}
        meant |= {name: name for name in names if isinstance(name, str)}
        return {meant.get(key, key): decode_value(v, f"{part}[{key}]") for key, v in value.items()}
    named = {}
    for pair in array(value, part):
        if not isinstance(pair, list) or len(pair) != 2:
            raise InputError(f"{part}: expected an object or [name, value] pairs: {brief(pair)}")
        name = decode_label(pair[0], part)
        if name in named:
            raise InputError(f"{part}: the name {show(name)} is given twice")
        named[name] = decode_value(pair[1], f"{part}[{name}]")
    return named
