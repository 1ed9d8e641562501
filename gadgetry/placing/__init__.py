"""What `place` and `solve` share: their options, their time budget and their output."""
