"""Fill the templates of the page and the pictures. Only the filters here can write markup."""

import inspect
import re

from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup, escape
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ..engine.readings import CLAIMS
from ..findings import harmless

SIGNS = {
    " &lt;= ": " ≤ ",
    " &gt;= ": " ≥ ",
    " - ": " \N{MINUS SIGN} ",
    " .. ": " … ",
    "alpha": "\N{GREEK SMALL LETTER ALPHA}",
    "Delta": "Δ",
    "beta": "β",
    "gamma": "\N{GREEK SMALL LETTER GAMMA}",
}
NO_NAME = "(?<![a-z]{5})(?<!case)"  # in names such as lemma_6 and case_2, _ is no subscript


def as_text(value: object) -> object:
    """Jinja escapes markup. This spells out control codes and lone surrogates as well."""
    return value if isinstance(value, Markup) else harmless(value)


def prose(text: str) -> Markup:
    """Plain text, with x_(i+1) and 2^k set as a subscript and a superscript."""
    html = str(escape(as_text(text)))
    for mark, tag in (("\\^", "sup"), ("_", "sub")):
        html = re.sub(
            rf"{NO_NAME}{mark}(?:\(([^()]*)\)|([A-Za-z0-9]+))", rf"<{tag}>\1\2</{tag}>", html
        )
    for plain, sign in SIGNS.items():
        html = html.replace(plain, sign)
    return Markup(html)


def mathematics(latex: str) -> Markup:
    return Markup(convert(latex, display="block"))


def source(name: str) -> Markup:
    text = inspect.getsource(CLAIMS[name].body)
    return Markup(highlight(text, PythonLexer(), HtmlFormatter(nowrap=True)))


def fill(template: str, **values: object) -> str:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        finalize=as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(prose=prose, mathematics=mathematics, source=source)
    return environment.get_template(template).render(values)
