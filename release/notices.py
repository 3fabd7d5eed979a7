#!/usr/bin/env python3
"""Prints the licence notices of the crates that are linked for a target, and of bundled npm packages."""

import argparse
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

NOTICE = re.compile(r"(licen[cs]e|copying|copyright|notice|thirdpartynotices|unlicense)([-_.].*)?", re.IGNORECASE)
ROOT = Path(__file__).resolve().parent.parent
RULE = "=" * 80


def cargo(manifest: Path, *arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--manifest-path", str(manifest)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.decode()


def notice_texts(files: Iterator[Path]) -> list[str]:
    notices = (path for path in sorted(files) if path.is_file() and NOTICE.fullmatch(path.name))
    return [path.read_text(errors="replace").strip() for path in notices if path.suffix not in (".js", ".rs")]


def mit_notice(name: str, licence: str, holder: str) -> str:
    """For a package that ships no licence file."""
    if "MIT" not in licence:
        sys.exit(f"{name} has no licence file, and is under {licence}")
    terms = (ROOT / "LICENSE").read_text().partition("Permission")
    return f"Copyright (c) {holder}\n\n{terms[1]}{terms[2].rstrip()}"


def crates(target: str) -> Iterator[tuple[str, list[str]]]:
    manifest = ROOT / ("web/wasm/Cargo.toml" if target.startswith("wasm32") else "Cargo.toml")
    tree = cargo(manifest, "tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines() if not line.startswith("ori-ts-fmt")}
    packages: list[dict[str, Any]] = json.loads(cargo(manifest, "metadata", "--format-version", "1"))["packages"]
    for package in packages:
        name, version, licence = package["name"], package["version"], package["license"]
        if (name, f"v{version}") in linked:
            # At any depth, since some crates carry a C library with a licence of its own.
            texts = notice_texts(Path(package["manifest_path"]).parent.rglob("*"))
            holder = ", ".join(package["authors"]) or package["repository"]
            yield f"{name} {version} ({licence})", texts or [mit_notice(name, licence, holder)]


def bundled(metafile: Path) -> Iterator[tuple[str, list[str]]]:
    """`metafile` is esbuild's, and names files from the working directory."""
    outputs = json.loads(metafile.read_text())["outputs"].values()
    files = (name for output in outputs for name, share in output["inputs"].items() if share["bytesInOutput"])
    folders = {found[0] for name in files if (found := re.match(r".*node_modules/(@[^/]+/)?[^/]+", name))}
    for folder in map(Path, sorted(folders)):
        package = json.loads((folder / "package.json").read_text())
        name, licence = package["name"], package["license"]
        texts = notice_texts(folder.iterdir()) or [mit_notice(name, licence, f"the authors of {name}")]
        yield f"{name} {package['version']} ({licence})", texts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", required=True)
    parser.add_argument("--metafile", type=Path)
    arguments = parser.parse_args()
    packages_by_text: dict[str, list[str]] = {}
    for package, texts in [*crates(arguments.target), *(bundled(arguments.metafile) if arguments.metafile else [])]:
        for text in texts:
            packages_by_text.setdefault(text, []).append(package)
    print("ori-ts-fmt contains Rust's standard library (MIT OR Apache-2.0, The Rust Project Contributors),")
    print("and these packages. Each notice is given once, below all that it covers.")
    for text, packages in packages_by_text.items():
        print("", RULE, *dict.fromkeys(packages), RULE, "", text, sep="\n")


if __name__ == "__main__":
    main()
