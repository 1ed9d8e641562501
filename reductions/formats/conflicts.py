"""A file of pairs that may not both be chosen: two names a line."""

import unicodedata
from collections.abc import Iterable

from reductions.formats.tables.headings import understand
from reductions.formats.tables.rows import read_named_text, split_rows
from reductions.formats.tables.table import quote
from reductions.formats.text import FilePath, error_at, name_of
from reductions.labels import Label, show

_NOUNS = {"site", "set", "column", "sensor", "name", "id", "conflict"}
_HEADINGS = {"1 2", "a b", "i j", "u v", "first second", "from to", "left right", "source target"}


def read_conflicts(
    path: FilePath, sites: Iterable[Label], encoding: str | None = None
) -> list[tuple[Label, Label]]:
    """Pairs of these sites. Any other name is refused, since a lost conflict changes the answer."""
    name = name_of(path)
    known = {show(site): site for site in sites}
    rows, _ = split_rows(read_named_text(path, encoding), name, numbers=0)
    pairs: list[tuple[Label, Label]] = []
    for line, cells in rows:
        names = [unicodedata.normalize("NFC", cell.strip()) for cell in cells if cell.strip()]
        strangers = [cell for cell in names if cell not in known]
        is_comment = names[0].startswith("#") and known.keys().isdisjoint(names[:1])
        if is_comment or (not pairs and strangers == names and _is_header(names)):
            continue
        if len(names) != 2:
            raise error_at(name, line, f"a conflict is two names, not {len(names)}")
        if strangers:
            raise error_at(name, line, f"there is no site or set {quote(strangers[0])}")
        if names[0] == names[1]:
            raise error_at(name, line, f"{quote(names[0])} cannot conflict with itself")
        pairs.append((known[names[0]], known[names[1]]))
    return pairs


def _is_header(cells: list[str]) -> bool:
    words = [word for cell in cells for word in understand(cell).words]
    rest = " ".join(word for word in words if word not in _NOUNS)
    return not "".join(cells).isdecimal() and bool(words) and (rest in _HEADINGS or not rest)
