"""Covering with conflicts: one numbered form of every such problem, and the methods for it."""
