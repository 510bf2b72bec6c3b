"""The catalogue of bundled shops, and reading and writing files."""
