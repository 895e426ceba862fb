"""`show`: one statement or erratum, with its verdict first."""

import json
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..catalog import ERRATA, STATEMENTS, WITHDRAWN, resolve, spelled
from ..findings import harmless
from ..paper_source import quote, read_paper
from ..replay.witness import Replay
from ..report.showing import Showing
from ..run import run_audit
from . import _options as shared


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
    as_json: shared.Json = False,
    deep: shared.Deep = False,
    quick: shared.Quick = False,
    prove: shared.Coq = False,
    as_printed: shared.AsPrinted = None,
    reading: shared.Reading = None,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
) -> int:
    """Check one statement or erratum, and print the details.

    A statement is shown with its verdict, errata, counterexamples and evidence. For an erratum, the
    counterexamples are run again. With --as-printed or --reading, its statements are checked first.
    """
    key, depth = resolve(name), shared.chosen_depth(deep, quick)
    source = read_paper(paper) if paper else None
    question = shared.chosen_question(as_printed, reading)
    erratum = (ERRATA | WITHDRAWN).get(key)
    findings = []
    if erratum is None or question:
        only = erratum.statements if erratum else [key]
        with shared.progress_bar() as advance:
            audit = run_audit(depth, only, (), question, prove, workers, scheduler, advance)
        findings = audit.findings
    replay = Replay(key).run() if key in ERRATA else Replay(key)

    if as_json:
        found = [quoted(finding.to_json(), source) for finding in findings]
        shown = found[0] if key in STATEMENTS else quoted(replay.to_json(), source)
        if erratum and question:
            shown["findings"] = found
        print(json.dumps(harmless(shown), indent=2))
    else:
        showing = Showing(shared.console(), source)
        for finding in findings:
            showing.finding(finding, question)
            if erratum:
                showing.line()
        if key != spelled(name):
            showing.console.print(f"{spelled(name)} is part of {key}.")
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
