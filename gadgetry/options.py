"""The arguments of the commands that read or write an instance."""

from typing import Annotated

from typer import Argument, Option

InstanceFile = Annotated[
    str, Argument(metavar="FILE", help="JSON, DIMACS or OR-Library; - is standard input.")
]
Output = Annotated[
    str, Option("--output", "-o", metavar="OUT", help=".json, .cnf, .col or .clq; - prints it.")
]
ProblemName = Annotated[
    str | None, Option("--problem", metavar="NAME", help="What a DIMACS graph is an instance of.")
]
Bound = Annotated[int | None, Option("--k", metavar="K", help="Set or replace the bound k.")]
