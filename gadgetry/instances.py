"""Handing an instance to the user."""

from collections.abc import Iterator
from contextlib import contextmanager

import reductions
from gadgetry import terminal
from reductions import InputError, Problem
from reductions.formats.json_instances import to_json
from reductions.formats.text import name_of


def deliver(instance: Problem, output: str, as_json: bool, summary: str, **facts: object) -> None:
    """Write it and say what it is. Without a file, the instance itself is the output."""
    if output == "-" and as_json:
        terminal.say_json(to_json(instance))
        return
    reductions.write(instance, output)
    if as_json:
        terminal.say_json(
            {"problem": instance.name, "sizes": instance.sizes(), "output": output, **facts}
        )
    elif output != "-":
        terminal.say(f"{output}: {summary}")


@contextmanager
def about(file: str) -> Iterator[None]:
    """Name this file in any error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name_of(file)}: {error}") from None
