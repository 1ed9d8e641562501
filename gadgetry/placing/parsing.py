"""The text of `place`'s options as the library's arguments."""

import re

from reductions import InputError
from reductions.formats.tables.numerals import parse_number
from reductions.parts import Number


def length(text: str | None, flag: str) -> Number:
    """Exactly as typed, so that a point on the boundary stays on it."""
    if text is None:
        raise InputError(f"{flag} is needed, in the unit of the coordinates (0 is allowed)")
    try:
        if (value := parse_number(text.strip())) >= 0:
            return value
    except ValueError:
        pass
    raise InputError(
        f"{flag}: expected a number such as 2.5, 0 or more and with no unit, not {text}"
    )


def column_choices(text: str | None, flag: str, **more: str | None) -> dict[str, str | None]:
    """``name=id,x=2,z=none`` as a dict, with the roles in ``more`` that are given."""
    given = {role: column for role, column in more.items() if column is not None}
    for item in re.split(r",(?=\s*\w+\s*=)", text) if text else ():
        role, _, column = (part.strip() for part in item.partition("="))
        if not column or role.lower() in given:
            raise InputError(f"{flag}: expected ROLE=COLUMN once for each role, not {item}")
        given[role.lower()] = column
    return {role: None if column.lower() == "none" else column for role, column in given.items()}
