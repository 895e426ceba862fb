"""Gather what the page shows."""

from importlib.metadata import version

from markupsafe import Markup

from ..catalog import ERRATA, PAPER, PAPER_SHA256, STATEMENTS, grouped
from ..evidence import METHODS
from ..findings import Audit
from ..terminal import counts, inputs
from . import graph, picture
from .templates import fill


def drawn() -> Markup | None:
    try:
        return Markup(picture.draw())
    except Exception:  # the spec is broken, and the page is needed to say so
        return None


def render(audit: Audit) -> str:
    return fill(
        "page.html.jinja",
        audit=audit,
        paper=PAPER,
        sha256=PAPER_SHA256,
        version=version("robust-gray"),
        errata=ERRATA,
        statements=STATEMENTS,
        shown={finding.statement.id for finding in audit.findings},
        groups=grouped({replay.erratum for replay in audit.errata if not replay.problem}),
        meanings=METHODS,
        graph=graph.lay_out(audit.part("paper")),
        box=(graph.BOX_WIDTH, graph.BOX_HEIGHT),
        picture=drawn(),
        counts=counts,
        inputs=inputs,
    )
