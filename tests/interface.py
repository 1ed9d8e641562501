"""The public interface as lines of text, one promise a line."""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import tempfile
from itertools import product
from pathlib import Path

import typer

import figures
import reductions
import solvers
import verify
from gadgetry.main import app
from verify import strategies

EXAMPLES = Path(__file__).parents[1] / "examples"
PLACE = "place --sites {examples}/placement/sites.csv --radius 4 --separation 9 --cost price"
JSON_COMMANDS = {
    "verify": "verify {examples}/faulty_rule.py",
    "generate": "generate clique --size 4 -o {folder}/x.json",
    "solve": "solve {folder}/x.json -o {folder}/s.json",
    "decode": "decode {folder}/x.json --to clique --solution {folder}/s.json",
    "reduce": "reduce {examples}/figure3.cnf --to gisf -o {folder}/x.json",
    "solve (covering)": "solve {folder}/x.json --method ilp",
    "place beyond reach": "place --sites {examples}/placement/sites.csv --radius 2 --separation 1"
    " --targets {examples}/placement/targets.csv --cost none --largest-separation",
    "place": PLACE + " --targets {examples}/placement/targets.csv --curve --largest-separation",
    "list": "list",
    "paper table": "paper table --separations 0 --data-sets 1 --method ilp",
    "paper claims": "paper claims alpha --trials 2",
}


def parameters(name, function):
    for position, p in enumerate(inspect.signature(function).parameters.values()):
        place = p.kind.name.lower() if p.kind >= p.VAR_POSITIONAL else position
        default = "" if p.default is p.empty else f" = {p.default!r}"
        yield f"{name}({place}: {p.name}{default})"


def library():
    for package in (reductions, solvers, verify, figures, strategies):
        for name in package.__all__:
            value, full = getattr(package, name), f"{package.__name__}.{name}"
            yield full
            is_error = inspect.isclass(value) and issubclass(value, Exception)
            # Users construct the mathematics. They only read what the other packages return.
            if inspect.isfunction(value) or (
                package is reductions and callable(value) and not is_error
            ):
                yield from parameters(full, value)
            if inspect.isclass(value) and not is_error:
                fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
                members = {*dir(value), *(field.name for field in fields)} - {*dir(tuple)}
                yield from (f"{full}.{m}" for m in members if not m.startswith("_"))


def commands(command=None, path="gadgetry"):
    command = command or typer.main.get_command(app)
    yield path, command
    for name, below in getattr(command, "commands", {}).items():
        yield from commands(below, f"{path} {name}")


def printed_by(words):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        app(words)
    return out.getvalue()


def flags():
    for path, _ in commands():
        options = printed_by([*path.split()[1:], "--help"]).partition("\nOptions:")[2]
        for names, choices in re.findall(
            r"^  (-[\w-]+(?:, -[\w-]+)*)(?: [<\[](\S+\|\S+)[>\]])?", options, re.M
        ):
            for flag, choice in product(names.split(", "), choices.split("|")):
                yield f"{path} {flag} {choice}".rstrip()


def keys(value, path):
    if isinstance(value, list):
        for item in value:
            yield from keys(item, f"{path}[]")
    elif isinstance(value, dict) and not path.endswith(("certificate", ".sites")):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        for name, line in JSON_COMMANDS.items():
            words = [word.format(examples=EXAMPLES, folder=folder) for word in line.split()]
            yield from keys(json.loads(printed_by([*words, "--json"])), f"json of {name}: ")


def chains():
    for source, target in product(reductions.PROBLEMS, repeat=2):
        with contextlib.suppress(reductions.InputError):
            steps = [rule.target.name for rule in reductions.chain(source, target)]
            yield " → ".join([f"chain {source}", *steps])


def promises():
    return {*library(), *flags(), *json_keys(), *chains()}


if __name__ == "__main__":
    print("\n".join(sorted(promises())))
