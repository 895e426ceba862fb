"""The page's graph of the statements: each is placed in a row below all those that it uses."""

from collections.abc import Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

from ..findings import Finding

COLUMN, ROW = 150, 74
BOX_WIDTH, BOX_HEIGHT = 126, 42


class Graph(NamedTuple):
    boxes: list[tuple[Finding, float, int]]  # with the x of its middle and the y of its top
    edges: list[str]  # SVG paths
    width: float
    height: float


def lay_out(findings: Sequence[Finding]) -> Graph:
    by_id = {finding.statement.id: finding for finding in findings}
    uses = {key: [u for u in f.statement.uses if u in by_id] for key, f in by_id.items()}
    order = list(TopologicalSorter(uses).static_order())
    level: dict[str, int] = {}
    for key in order:
        level[key] = max((level[used] + 1 for used in uses[key]), default=0)
    for key in reversed(order):  # then sink each to just above its first user, to shorten edges
        if users := [level[user] for user in uses if key in uses[user]]:
            level[key] = min(users) - 1

    # An edge that skips rows gets a place of its own in each, so that it never crosses a box.
    chains = []
    for key, used in [(user, used) for user in uses for used in uses[user]]:
        passing = {f"{used} {key} {row}": row for row in range(level[used] + 1, level[key])}
        level |= passing
        chains.append([used, *passing, key])
    links = [pair for chain in chains for pair in pairwise(chain)]
    bottom = max(level.values(), default=0)
    rows = [[key for key in level if level[key] == row] for row in range(bottom + 1)]
    room = {key: COLUMN if key in by_id else COLUMN / 5 for key in level}
    x = dict.fromkeys(level, 0.0)
    # Sweep down and up the rows, and move each box towards the mean of its neighbours.
    for row in (rows + rows[::-1]) * 10:
        wanted = {
            key: mean([x[b if a == key else a] for a, b in links if key in (a, b)] or [x[key]])
            for key in row
        }
        row.sort(key=wanted.__getitem__)
        edge = -1e9
        for key in row:
            x[key] = max(wanted[key], edge + room[key] / 2)
            edge = x[key] + room[key] / 2
        drift = mean([x[key] - wanted[key] for key in row] or [0])
        x |= {key: x[key] - drift for key in row}
    left = min(x.values(), default=0) - COLUMN / 2
    x = {key: round(place - left) for key, place in x.items()}

    def path(chain: list[str]) -> str:
        steps = [f"M{x[chain[0]]} {level[chain[0]] * ROW + BOX_HEIGHT}"]
        for above, below in pairwise(chain):
            y = level[below] * ROW
            bend = y - (ROW - BOX_HEIGHT) / 2
            steps.append(f"C{x[above]} {bend} {x[below]} {bend} {x[below]} {y}")
            if below not in by_id:
                steps.append(f"v{BOX_HEIGHT}")
        return " ".join(steps)

    boxes = [(finding, x[key], level[key] * ROW) for key, finding in by_id.items()]
    width = max(x.values(), default=0) + COLUMN / 2
    return Graph(boxes, list(map(path, chains)), width, bottom * ROW + BOX_HEIGHT)
