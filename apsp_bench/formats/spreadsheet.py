"""Keeping text from being run as a formula when a spreadsheet opens a CSV file."""

import re

_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+@-])")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")


def protect_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. Numbers are left alone.

    >>> protect_cell("=SUM(A1)"), protect_cell("-3")
    ("'=SUM(A1)", '-3')
    """
    return f"'{text}" if _needs_protection(text) else text


def restore_cell(text: str) -> str:
    """Undo `protect_cell`."""
    return text[1:] if text.startswith("'") and _needs_protection(text[1:]) else text


def _needs_protection(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _PLAIN_NUMBER.fullmatch(text)
