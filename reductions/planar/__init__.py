"""The tiles and the floor plan that lay a formula out as points in the plane."""
