"""Evidence: the checker, the paper's claims and its experiments."""

from verify.paper.heuristics import compare_heuristics
from verify.paper.table import PaperTable, paper_table

__all__ = ["PaperTable", "compare_heuristics", "paper_table"]
