"""One problem a file: its definition, its verifier and its model."""
