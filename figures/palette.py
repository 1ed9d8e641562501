"""Okabe and Ito's colours, which people with colour blindness can tell apart, and their tints.

No picture relies on them alone: shape, fill or dash always says the same thing in greyscale.
"""

INK = "#1a1a1a"
GREY = "#6b6b6b"
RULE = "#c4c4c4"
MIST = "#f0f0f0"
WHITE = "#ffffff"

BLUE = "#0072b2"
SKY = "#56b4e9"
GREEN = "#009e73"
YELLOW = "#f0e442"
ORANGE = "#e69f00"
RED = "#d55e00"
PINK = "#cc79a7"

PALE_BLUE = "#dfeef8"
PALE_RED = "#fce9db"
