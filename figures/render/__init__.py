"""Ways to write a diagram down: Matplotlib, TikZ, inline SVG, DOT and GraphML."""
