"""`show`: one statement or erratum, with its verdict first."""

import json
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..catalog import ERRATA, STATEMENTS, WITHDRAWN, resolve, spelled
from ..findings import Finding, harmless
from ..paper_source import quote, read_paper
from ..replay.witness import Replay
from ..report.showing import Showing
from ._options import (
    AsPrinted,
    Coq,
    Deep,
    Json,
    Quick,
    Reading,
    Scheduler,
    Workers,
    chosen_depth,
    chosen_question,
    console,
    progress_bar,
)


def show(
    name: Annotated[
        str,
        Argument(
            metavar="ID", help="A statement, such as lemma-6, or an erratum, such as flip-count."
        ),
    ],
    paper: Annotated[
        Path | None,
        Option(metavar="FILE", help="Quote the lines from your copy of the paper's LaTeX source."),
    ] = None,
    as_json: Json = False,
    deep: Deep = False,
    quick: Quick = False,
    prove: Coq = False,
    as_printed: AsPrinted = None,
    reading: Reading = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> int:
    """Check one statement or erratum, and print the details.

    A statement is shown with its verdict, errata, counterexamples and evidence. For an erratum, the
    counterexamples are run again. With --as-printed or --reading, its statements are checked first.
    """
    key, depth = resolve(name), chosen_depth(deep, quick)
    source = read_paper(paper) if paper else None
    question = chosen_question(as_printed, reading)
    erratum = (ERRATA | WITHDRAWN).get(key)
    findings: list[Finding] = []
    if erratum is None or question:
        from ..run import run_audit  # the checkers are slow to load, and an erratum needs none

        with progress_bar() as advance:
            findings = run_audit(
                depth,
                erratum.statements if erratum else [key],
                question=question,
                prove=prove,
                workers=workers,
                scheduler=scheduler,
                progress=advance,
            ).findings
    replay = Replay(key).run() if key in ERRATA else Replay(key)

    if as_json:
        found = [quoted(finding.to_json(), source) for finding in findings]
        shown = found[0] if key in STATEMENTS else quoted(replay.to_json(), source)
        if erratum and question:
            shown["findings"] = found
        print(json.dumps(harmless(shown), indent=2))
    else:
        out = console()
        showing = Showing(out, source)
        for finding in findings:
            showing.finding(finding, question)
            if erratum:
                out.print()
        if key != spelled(name):
            out.print(f"{spelled(name)} is part of {key}.")
        if key in WITHDRAWN:
            showing.withdrawn(WITHDRAWN[key])
        elif key in ERRATA:
            showing.erratum(replay)
            showing.dependents(replay)
    stale = replay.problem or any(isinstance(found, str) for found in replay.needed_by.values())
    return bool(stale) or any(finding.problems for finding in findings)


def quoted(found: dict[str, Any], source: list[str] | None) -> dict[str, Any]:
    if source is not None:
        for entry in (found, *found.get("errata", ())):
            entry["quoted"] = dict(quote(source, entry["lines"]))
    return found
