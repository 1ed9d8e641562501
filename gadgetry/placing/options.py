"""The options of a covering problem. Importing this stays cheap, because ``--help`` does it."""

import time
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option


class Objective(StrEnum):
    coverage = "coverage"
    full = "full"
    gism = "gism"


class Method(StrEnum):
    auto = "auto"
    ilp = "ilp"
    paper_ilp = "paper-ilp"
    maxsat = "maxsat"
    local = "local"
    h1 = "h1"
    h2 = "h2"


ObjectiveOption = Annotated[
    Objective,
    Option(
        help="coverage: most targets, then least cost. full: all targets, or infeasible. "
        "gism: the paper's (uncovered + α) × sensors."
    ),
]
MethodOption = Annotated[
    Method,
    Option(
        help="auto combines the others. ilp, paper-ilp and maxsat are exact, local is local "
        "search, and h1 and h2 are the paper's heuristics."
    ),
]
TimeLimit = Annotated[
    float, Option(metavar="SECONDS", help="For the whole command. Ctrl-C prints the best so far.")
]
Seed = Annotated[int, Option(metavar="S", help="Seeds the local search.")]
MaxSensors = Annotated[int | None, Option(metavar="N", help="Choose at most this many sites.")]
Conflicts = Annotated[
    Path | None,
    Option(metavar="FILE", help="Without coordinates: conflicting pairs, two names a line."),
]
Curve = Annotated[bool, Option("--curve", help="Also give coverage against the number of sensors.")]
LargestSeparation = Annotated[
    bool,
    Option("--largest-separation", help="Also give the largest separation with a full cover."),
]
Trace = Annotated[bool, Option("--trace", help="Also give the steps of --method h1 or h2.")]
Export = Annotated[
    Path | None, Option(metavar="FILE", help="Write the integer program, as .lp or .mps.")
]
Plot = Annotated[Path | None, Option(metavar="FILE", help="Draw the placement: .svg, .pdf, .png.")]
Output = Annotated[
    Path | None, Option("--output", "-o", metavar="FILE", help="Save the answer, as .json or .csv.")
]
CsvFlag = Annotated[bool, Option("--csv", help="Print the sensors and uncovered targets as CSV.")]


@dataclass(frozen=True, kw_only=True)
class Request:
    """What the user asked for. Making it starts the clock."""

    objective: str
    method: str
    time_limit: float
    seed: int
    max_sensors: int | None
    curve: bool
    largest_separation: bool
    trace: bool
    export: Path | None
    plot: Path | None
    output: Path | None
    as_json: bool
    as_csv: bool
    started: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        """Refuse now what would otherwise fail after a long search."""
        from reductions import InputError

        if not self.time_limit >= 0:
            raise InputError(f"--time-limit: expected 0 or more seconds, not {self.time_limit}")
        if self.max_sensors is not None and self.max_sensors < 0:
            raise InputError(f"--max-sensors: expected 0 or more, not {self.max_sensors}")
        if self.as_json and self.as_csv:
            raise InputError("give --json or --csv, not both; -o FILE saves the other")
        if self.as_csv and (self.curve or self.largest_separation or self.trace):
            raise InputError("--csv has no room for --curve, --largest-separation or --trace")
        if self.trace and self.method not in ("h1", "h2"):
            raise InputError("--trace shows the steps of a heuristic; give --method h1 or h2")
        for flag, path, endings in (
            ("--export", self.export, (".lp", ".mps")),
            ("--plot", self.plot, (".svg", ".pdf", ".png")),
            ("--output", self.output, (".json", ".csv")),
        ):
            if path and path.suffix.lower() not in endings:
                raise InputError(f"{flag}: {path} must end in {' or '.join(endings)}")
            if path and not path.parent.is_dir():
                raise InputError(f"{flag}: there is no folder {path.parent}")

    @property
    def remaining(self) -> float:
        return max(self.started + self.time_limit - time.monotonic(), 0)

    def protect(self, *inputs: Path | None) -> None:
        """Refuse to write the answer over a file that it comes from."""
        from reductions import InputError

        if self.output and self.output.resolve() in {path.resolve() for path in inputs if path}:
            raise InputError(f"--output: {self.output} is an input; choose another name")
