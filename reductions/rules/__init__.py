"""The built-in reductions, one a file. ``reductions.catalogue`` lists them."""
