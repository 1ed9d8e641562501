"""The paper's worked examples."""

from reductions import SenCov, ThreeSat

FIGURE_3 = ThreeSat(4, [(1, -3, -4), (-1, 2, -4)])

# The paper gives no coordinates. With these, A covers 1 to 5, B covers 2, 3 and 4, C covers 1,
# and A conflicts with B and with C.
FIGURE_5 = SenCov(
    sites={"A": (0, 0), "B": (12, 0), "C": (-12, 0)},
    targets={"1": (-25, -5), "2": (22, 12), "3": (27, 0), "4": (22, -12), "5": (0, 29)},
    radius=30,
    separation=15,
)
