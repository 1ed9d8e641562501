"""Diagrams of instances. Each module turns one kind of instance into a ``Scene``."""
