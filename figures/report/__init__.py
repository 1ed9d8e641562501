"""The checker's report as one web page."""
