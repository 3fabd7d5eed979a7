"""Ori grammar for tree-sitter."""

from importlib.resources import files

from ._binding import language


def _query(name: str) -> str:
    return files(f"{__name__}.queries").joinpath(f"{name}.scm").read_text(encoding="utf-8")


HIGHLIGHTS_QUERY: str = _query("highlights")
INJECTIONS_QUERY: str = _query("injections")
LOCALS_QUERY: str = _query("locals")
TAGS_QUERY: str = _query("tags")

__all__ = ["HIGHLIGHTS_QUERY", "INJECTIONS_QUERY", "LOCALS_QUERY", "TAGS_QUERY", "language"]
