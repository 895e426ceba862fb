"""Search for the witnesses again: `python -m robust_gray_audit.witnesses [ERRATUM...]`.

The quick audit is then run with each erratum left as printed. If it refutes a statement for which
the search found no witness, that statement needs another probe, and this command fails.
"""

import json
import sys
from pathlib import Path

from .catalog import ERRATA, STATEMENTS
from .checks.depth import QUICK
from .questions.question import Question
from .replay.search import search
from .replay.witness import WITNESSES, Stored, has_reading, stored
from .run import run_audit


def missed(erratum: str, found: list[Stored], workers: int | None = None) -> list[str]:
    known = {entry.statement for entry in found} | {*ERRATA[erratum].statements}
    others = [key for key, s in STATEMENTS.items() if s.part != "ours" and key not in known]
    audit = run_audit(QUICK, others, question=Question((erratum,)), workers=workers)
    return [finding.statement.id for finding in audit.findings if finding.verdict == "refuted"]


def main(chosen: list[str]) -> str | None:
    if unknown := set(chosen) - set(ERRATA):
        return f"no erratum is called {min(unknown)}"
    lines, gaps = [], []
    for erratum in ERRATA:
        found = [entry for entry in stored() if entry.erratum == erratum]
        if erratum in chosen or not chosen:
            found = search(erratum)
            print(
                f"{erratum}:", *(entry.statement for entry in found if entry.statement), flush=True
            )
            if has_reading(erratum):
                gaps += [f"{key} under {erratum}" for key in missed(erratum, found)]
        lines += [json.dumps({k: v for k, v in entry._asdict().items() if v}) for entry in found]
    Path(str(WITNESSES)).write_text("[\n" + ",\n".join(lines) + "\n]\n", "utf-8")
    return f"no probe shows the failure of {'; '.join(gaps)}" if gaps else None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
