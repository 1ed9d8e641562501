"""The fields of a user's own problem in JSON. Nothing is known of them, so each says its type."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import networkx as nx

from reductions import limits
from reductions.errors import InputError
from reductions.formats.json_graphs import decode_graph, encode_graph
from reductions.formats.json_values import array, decode_label, decode_number, encode
from reductions.problem import Problem


def encode_parts(instance: Problem) -> dict[str, Any]:
    return {"fields": {field: _encode(part) for field, part in instance.parts().items()}}


def _encode(part: Any) -> Any:
    if isinstance(part, nx.Graph):
        return {"directed": part.is_directed(), **encode_graph(part, weighted=True)}
    if isinstance(part, Mapping):
        return {"dict": [[encode(key), _encode(value)] for key, value in part.items()]}
    if isinstance(part, list):
        return {"list": [_encode(item) for item in part]}
    if isinstance(part, tuple | range):
        return [_encode(item) for item in part]
    if isinstance(part, Decimal | Fraction):
        return {"number": str(part)}
    return encode(part)


def decode_parts(kind: type[Problem], stored: Mapping[str, Any]) -> Problem:
    try:
        return kind(**{field: _decode(part, field) for field, part in stored["fields"].items()})
    except InputError:
        raise
    except Exception as error:  # the user's constructor may raise anything
        raise InputError(f"does not hold the fields of {kind.name}: {error!r}") from None


def _decode(value: Any, part: str, depth: int = 0) -> Any:
    limits.require_within(depth, limits.NESTING, f"levels of nesting in {part}")
    match value:
        case {"directed": directed, "nodes": nodes, "edges": edges}:
            return decode_graph(nodes, edges, bool(directed))
        case {"dict": pairs}:
            return {decode_label(key, part): _decode(v, part, depth + 1) for key, v in pairs}
        case {"list": items}:
            return [_decode(item, part, depth + 1) for item in array(items, part)]
        case {"number": text}:
            return decode_number(text, part)
        case list():
            return tuple(_decode(item, part, depth + 1) for item in value)
    return decode_label(value, part)
