"""The statements about the one-copy code, which is this project's own construction."""
