"""Experiments on random formulas, whose results `gadgetry paper figures` plots."""
