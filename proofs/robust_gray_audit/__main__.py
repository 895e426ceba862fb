"""Runs the `robust-gray-audit` command."""

from .cli import main

if __name__ == "__main__":
    main()
