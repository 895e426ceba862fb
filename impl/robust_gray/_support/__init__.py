"""Helpers that have nothing to do with codes: text, files, statistics and worker processes."""
