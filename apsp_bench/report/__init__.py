"""From stored measurements to figures, tables, verdicts and a page."""
