"""`show`. What needs no checker comes first, and the checkers are loaded after it."""

import json
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..catalog import ERRATA, MERGED, STATEMENTS, WITHDRAWN, resolve, spelled
from ..findings import Finding
from ..paper_source import quote, read_paper
from ..replay.witness import Replay, replays
from ..report.showing import Showing
from ._options import (
    Coq,
    Deep,
    Json,
    Quick,
    Scheduler,
    Workers,
    chosen_depth,
    console,
    progress_bar,
)


def show(
    name: Annotated[
        str, Argument(metavar="ID", help="Such as lemma-6, or an erratum such as flip-count.")
    ],
    paper: Annotated[
        Path | None,
        Option(metavar="FILE", help="Quote the lines from your copy of the paper's LaTeX source."),
    ] = None,
    as_json: Json = False,
    deep: Deep = False,
    quick: Quick = False,
    prove: Coq = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> int:
    """Check one statement, and print its errata, witnesses and evidence."""
    key, depth = resolve(name), chosen_depth(deep, quick)
    source = read_paper(paper) if paper else None
    if key not in STATEMENTS:
        return show_erratum(spelled(name), source, as_json)
    showing = Showing(console(), source)
    if not as_json:
        introduce(key, showing)

    from ..run import run_audit

    with progress_bar() as advance:
        (finding,) = run_audit(
            depth,
            (key,),
            prove=prove,
            workers=workers,
            scheduler=scheduler,
            progress=advance,
            finished=(lambda row: None) if as_json else showing.evidence,
        ).findings
    if as_json:
        print(json.dumps(quoted(finding.to_json(), source), indent=2))
    else:
        showing.verdict(finding)
    return bool(finding.problems)


def introduce(key: str, showing: Showing) -> None:
    finding = Finding(STATEMENTS[key])
    showing.statement(finding.statement)
    for replay in sorted(replays([key]), key=lambda replay: bool(replay.statements)):
        finding.take(replay.run())
        if not replay.statements:  # one of its own
            showing.gap()
            showing.erratum(finding.errata[-1])
    showing.context(finding)


def show_erratum(key: str, source: list[str] | None, as_json: bool) -> int:
    showing = Showing(console(), source)
    if key in WITHDRAWN:
        if as_json:
            found = Replay(key).to_json()
            print(json.dumps(quoted(found, source), indent=2))
        else:
            showing.withdrawn(WITHDRAWN[key])
        return 0
    replay = Replay(MERGED.get(key, key)).run()
    if as_json:
        print(json.dumps(quoted(replay.to_json(), source), indent=2))
    else:
        if key not in ERRATA:
            console().print(f"{key} is now part of {replay.erratum}.")
        showing.erratum(replay)
        showing.felled(replay)
    return bool(replay.problem) or any(isinstance(x, str) for x in replay.felled.values())


def quoted(found: dict[str, Any], source: list[str] | None) -> dict[str, Any]:
    if source is not None:
        for entry in (found, *found.get("errata", ())):
            entry["quoted"] = dict(quote(source, entry["lines"]))
    return found
