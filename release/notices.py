#!/usr/bin/env python3
"""Prints the licence notices of the crates that are linked into the command for a target."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

NOTICE = re.compile(r"(licen[cs]e|copying|copyright|notice|unlicense)([-_.].*)?", re.IGNORECASE)
ROOT = Path(__file__).resolve().parent.parent
RULE = "=" * 80


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout.decode()


def notice_texts(crate: Path) -> list[str]:
    """At any depth, since some crates carry a C library with a licence of its own."""
    files = (path for path in sorted(crate.rglob("*")) if path.is_file() and NOTICE.fullmatch(path.name))
    return [path.read_text(errors="replace").strip() for path in files if path.suffix != ".rs"]


def mit_notice(package: dict[str, Any]) -> str:
    """For a crate that ships no licence file."""
    if "MIT" not in package["license"]:
        sys.exit(f"{package['name']} has no licence file, and is under {package['license']}")
    terms = (ROOT / "LICENSE").read_text().partition("Permission")
    return f"Copyright (c) {', '.join(package['authors']) or package['repository']}\n\n{terms[1]}{terms[2].rstrip()}"


def main(target: str) -> None:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    crates_by_text: dict[str, list[str]] = {}
    for package in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if (package["name"], f"v{package['version']}") in linked:
            for text in notice_texts(Path(package["manifest_path"]).parent) or [mit_notice(package)]:
                crates_by_text.setdefault(text, []).append(f"{package['name']} {package['version']} ({package['license']})")
    print("ori-ts-fmt contains Rust's standard library (MIT OR Apache-2.0, The Rust Project Contributors),")
    print("and these crates. Each notice is given once, below all that it covers.")
    for text, crates in crates_by_text.items():
        print("", RULE, *dict.fromkeys(crates), RULE, "", text, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1])
