"""The report as one web page: this gathers what page.html.jinja shows."""

from importlib.metadata import version

from markupsafe import Markup

from ..catalog import ERRATA, STATEMENTS, WITHDRAWN, grouped
from ..engine.evidence import METHODS
from ..findings import Audit
from ..paper_source import PAPER, PAPER_SHA256
from . import graph, picture, summary, table, wording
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
        boxed={replay.erratum for replay in audit.errata},
        groups=grouped({replay.erratum for replay in audit.errata if not replay.problem}),
        meanings=METHODS,
        graph=graph.lay_out(audit.part("paper")),
        box=(graph.BOX_WIDTH, graph.BOX_HEIGHT),
        picture=drawn(),
        wording=wording,
        summary=summary,
        table=table,
        withdrawn=WITHDRAWN,
    )
