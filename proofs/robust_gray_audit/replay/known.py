"""The stored witnesses as checks of the statements, for `--as-printed`.

With them, even `--quick --as-printed` reports every statement known to depend on an erratum.
"""

from collections.abc import Collection, Iterator
from functools import partial

from ..catalog import SUBJECT, spelled
from ..checks.probes import arguments, parsed
from ..engine.evidence import Sheet, Task
from ..engine.readings import CLAIMS
from .witness import Stored, stored

SCOPE = "the stored witnesses of these errata"


def check(entries: list[Stored], sheet: Sheet) -> None:
    for entry in (entry for entry in entries if sheet.wants(entry.check)):
        given = parsed(entry.input)
        with sheet.needing([entry.check], **given):
            sheet.check(entry.check, *arguments(CLAIMS[entry.check], given))
    for row in sheet.rows.values():
        if row.vacuous:  # an input outside the hypotheses is no fault of the reading
            row.cases = row.tried
            row.notes.append("With the other changes to the reading, no hypotheses are met here.")


def tasks(names: Collection[str], statements: Collection[str]) -> Iterator[Task]:
    chosen = set(map(spelled, names))
    entries = [
        entry
        for entry in stored()
        if (entry.reading or entry.erratum) in chosen and SUBJECT.get(entry.check) in statements
    ]
    if checks := tuple(dict.fromkeys(entry.check for entry in entries)):
        yield Task(checks, "sampled", SCOPE, partial(check, entries), 0.1)
