"""``gadgetry list``"""

from gadgetry import terminal


def command(as_json: terminal.JsonFlag = False) -> None:
    """Show the problems and the rules between them.

    \b
    Example:
      gadgetry list
    """
    from reductions import PROBLEMS, RULES

    problems = [
        {"name": name, "class": problem.__name__, "question": _first_line(problem)}
        for name, problem in PROBLEMS.items()
    ]
    rules = [
        {
            "name": name,
            "source": r.source.name,
            "target": r.target.name,
            "size": _first_line(r.sizes),
        }
        for name, r in RULES.items()
    ]
    if as_json:
        terminal.say_json({"problems": problems, "rules": rules})
        return
    terminal.say_table(
        [(p["name"], p["question"]) for p in problems], header=("PROBLEM", "QUESTION")
    )
    terminal.say()
    terminal.say_table(
        [(r["name"], r["size"]) for r in rules], header=("RULE", "SIZE OF THE TARGET")
    )
    terminal.say("\nA source has g variables and h clauses, or n nodes or numbers and m edges.")


def _first_line(documented: object) -> str:
    return (documented.__doc__ or "").partition("\n")[0]
