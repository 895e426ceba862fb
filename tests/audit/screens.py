"""What the audit and `show` print on a terminal, as a string."""

import io

from rich.console import Console

from robust_gray_audit.report import terminal
from robust_gray_audit.report.showing import Showing


def printed_on(print_to, encoding="utf-8", **options):
    screen = io.TextIOWrapper(io.BytesIO(), encoding)
    print_to(Console(file=screen, **{"width": 80, "force_terminal": False} | options))
    screen.seek(0)
    return screen.read()


def printed(audit, **options):
    return printed_on(lambda console: terminal.print_audit(audit, console), **options)


def shown(audit, only=None, paper=None, **options):
    def show(console):
        for finding in audit.findings:
            if only in (None, finding.statement.id):
                Showing(console, paper).finding(finding, audit.question)

    return printed_on(show, **options)
