"""Tables for notebooks. Every value passes through `escape` here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

_LEFT = ' style="text-align: left"'


def _block(content: str) -> str:
    # The classes keep MathJax from typesetting a name with dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'


def paragraph(text: object) -> str:
    return _block(f"<p>{escape(str(text))}</p>")


def facts(title: str, pairs: Iterable[tuple[str, object]]) -> str:
    """A name and a value on each row. Those whose value is None are left out."""
    rows = "".join(
        f"<tr><th{_LEFT}>{escape(name)}</th><td{_LEFT}>{escape(str(value))}</td></tr>"
        for name, value in pairs
        if value is not None
    )
    return _block(f"<table><caption{_LEFT}>{escape(title)}</caption>{rows}</table>")


def table(title: str, headings: Sequence[str], rows: Iterable[tuple[Sequence[object], Sequence[str]]]) -> str:
    """Each row is its cells, and the notes that stand under it."""
    lines = ["".join(f"<th>{escape(heading)}</th>" for heading in headings)]
    for cells, notes in rows:
        lines.append("".join(f"<td>{escape(str(cell))}</td>" for cell in cells))
        lines += (f'<td colspan="{len(headings)}"{_LEFT}>{escape(note)}</td>' for note in notes)
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return _block(f"<table><caption{_LEFT}>{escape(title)}</caption>{body}</table>")
