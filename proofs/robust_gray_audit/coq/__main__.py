"""Runs the whole check of the Coq proofs."""

import sys

from .check import main

if __name__ == "__main__":
    sys.exit(main())
