"""A reduction to a problem that Gadgetry does not have: hitting set."""

from dataclasses import dataclass

from reductions import Model, Problem, Reduction, Subset, VertexCover


@dataclass(frozen=True)
class HittingSet(Problem):
    """Do at most k of the points meet every group?"""

    points: tuple
    groups: tuple
    k: int

    def shape(self):
        return Subset(self.points)

    def violations(self, chosen):
        for group in self.groups:
            if chosen.isdisjoint(group):
                yield f"the group {group} is missed"
        if len(chosen) > self.k:
            yield f"{len(chosen)} points are chosen, more than {self.k}"

    # Optional. Without it, instances are decided by trying every subset.
    def model(self):
        model = Model()
        x = model.subset(self.points)
        for group in self.groups:
            model.any_of(x[point] for point in group)
        model.at_most(x.values(), self.k)
        return model


rule = Reduction(
    source=VertexCover,
    target=HittingSet,
    construct=lambda given: HittingSet(tuple(given.graph), tuple(given.graph.edges), given.k),
    forward=lambda given, cover: cover,
    backward=lambda given, chosen: chosen,
)
