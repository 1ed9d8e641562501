"""Square tiles, each a target at the centre and a few sites that lean away from it.

Only a tile's own sites reach its target, so every tile holds a sensor. Sensors in different tiles
are too close exactly when the tiles share a side and both sensors lean towards it. A sensor that
leans east therefore pushes its eastern neighbour away, and a line of tiles passes the push on.
"""

from typing import TypeAlias

RADIUS = 50
SEPARATION = 75
PITCH = 100  # between the centres of neighbouring tiles
LEAN = 20  # of a site from its tile's centre, along each axis

Direction: TypeAlias = tuple[int, int]

COMPASS: dict[str, Direction] = {
    "NW": (-1, 1),
    "N": (0, 1),
    "NE": (1, 1),
    "W": (-1, 0),
    "E": (1, 0),
    "SW": (-1, -1),
    "S": (0, -1),
    "SE": (1, -1),
}

# A push to the south says "this literal is false"; one to the east, "none is true so far".
TILES: dict[str, tuple[str, ...]] = {
    "left switch": ("E", "S"),
    "right switch": ("W", "S"),
    "rail": ("N", "S"),
    "row": ("W", "E"),
    "crossing": ("NW", "NE", "SW", "SE"),
    "first tap": ("N", "SE"),
    "middle tap": ("N", "SW", "SE"),
    "last tap": ("N", "SW"),
    "only tap": ("N",),
}


def site_leaning(kind: str, east: int, north: int) -> str:
    """The tile's site that leans no way but these, where -1 means west or south.

    >>> site_leaning("crossing", 1, -1), site_leaning("rail", 1, -1)
    ('SE', 'S')
    """
    return next(
        site
        for site in TILES[kind]
        if COMPASS[site][0] in (0, east) and COMPASS[site][1] in (0, north)
    )
