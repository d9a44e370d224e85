"""Configures Sphinx for scripts/manual. The source folder is the repository, so links work as they do on a forge."""

import re
from typing import ClassVar

from docutils import nodes
from pygments import token
from pygments.lexer import RegexLexer, words
from pygments.lexers.special import TextLexer
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

project = "alias-interval"
root_doc = "README"
include_patterns = ["README.md", "CHANGELOG.md", "docs/**.md"]
exclude_patterns = [".git", "build", "target"]

extensions = ["myst_parser"]
myst_enable_extensions = ["html_image"]
myst_heading_anchors = 4
# Typographic dashes would turn the -- of an option into one character.
smartquotes = False
highlight_language = "text"

html_theme = "furo"
html_title = project
html_static_path = ["style.css", "sidebar.js"]
html_css_files = ["style.css"]
html_js_files = ["sidebar.js"]
html_extra_path = ["index.html"]
html_copy_source = False
html_show_copyright = False
html_use_index = False


class MinibexLexer(RegexLexer):
    tokens: ClassVar = {
        "root": [
            (r"//.*", token.Comment),
            (
                words(["Constants", "Variables", "Constraints", "Minimize", "end", "for", "in"], suffix=r"\b"),
                token.Keyword,
            ),
            (r"[A-Za-z_]\w*", token.Name),
            (r"[\d.]+([eE][-+]?\d+)?", token.Number),
            (r"[\s\S]", token.Text),
        ]
    }


class IndexTableRows(SphinxTransform):
    """Constants and options have rows, not headings. This makes a search for one lead to its row."""

    default_priority = 500

    def apply(self, **_: object) -> None:
        if not self.env.docname.startswith(("docs/reference/", "docs/options")):
            return
        for row in self.document.findall(nodes.row):
            cell = row[0][0] if len(row[0]) else []
            if len(cell) == 1 and isinstance(cell[0], nodes.literal):
                name = cell.astext()
                anchor = f"row-{self.env.new_serialno('row')}"
                cell["ids"].append(anchor)
                cell.insert(0, addnodes.index(entries=[("single", name, anchor, "main", None)]))


def navigation(text: str, options: str = "") -> str:
    """A hidden table of contents, of the pages that start the rows of the tables in `text`."""
    pages = re.findall(r"^\| \[(.+?)\]\((\S+?)\.md\) \|", text, flags=re.MULTILINE)
    entries = "".join(f"{title} <{page}>\n" for title, page in pages)
    return f"\n```{{toctree}}\n:hidden:\n{options}\n{entries}```\n"


def add_navigation(_: Sphinx, page: str, source: list[str]) -> None:
    """The site's navigation is the README's tables of pages, under their headings, and the C reference's table."""
    if page == root_doc:
        groups = re.findall(r"^### (.+)\n\n((?:\|.*\n)+)", source[0], flags=re.MULTILINE)
        source[0] += "".join(navigation(table, f":caption: {heading}\n") for heading, table in groups)
    elif page == "docs/reference/index":
        source[0] += navigation(source[0])
    elif page == "CHANGELOG":
        source[0] = "---\norphan: true\n---\n" + source[0]


def setup(app: Sphinx) -> None:
    app.add_lexer("minibex", MinibexLexer)
    # The manual marks the files of ALIAS's program so that tests can find them.
    for kind in "formulas", "ranges", "2b":
        app.add_lexer(kind, TextLexer)
    app.add_transform(IndexTableRows)
    app.connect("source-read", add_navigation)
