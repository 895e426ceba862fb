"""The `robust-gray` command."""

from robust_gray.cli._app import main

__all__ = ["main"]
