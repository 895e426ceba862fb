"""Measure the tables of docs/speed.md. With --write, put them into that page."""

import timing  # isort: skip

import argparse
import re
from pathlib import Path

import speed_growth
import speed_paths
import speed_peers
from tables import Table

PAGE = Path(__file__).parents[1] / "docs/speed.md"
PARTS = {
    "peers": speed_peers.against_peers,
    "one-word": speed_paths.one_word,
    "packed": speed_paths.packed,
    "one-copy": speed_paths.one_copy,
    "scaling": speed_growth.scaling,
    "memory": speed_growth.memory,
    "start-up": speed_growth.start_up,
}


def write(table: Table) -> None:
    """Put a table on the page. An HTML comment with its title marks the old table's place."""
    comment = f"<!-- {table.title} -->\n\n"
    before, found, after = PAGE.read_text(encoding="utf-8").partition(comment)
    if not found:
        raise SystemExit(f"{PAGE} has no line {comment.strip()}")
    rest = re.sub(r"\A(\|.*\n)*", "", after)
    PAGE.write_text(before + comment + table.markdown() + rest, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--write", action="store_true", help="replace the page's tables")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)!r}; the parts are {', '.join(PARTS)}")
    print(timing.platform_line())
    for name in arguments.parts or PARTS:
        for table in PARTS[name]():
            table.print()
            if arguments.write:
                write(table)


if __name__ == "__main__":
    main()
