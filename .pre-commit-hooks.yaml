# pre-commit runs `cargo install --path .` with no way to add `--locked`, so this hook is built with
# the newest versions of the dependencies, not the tested ones. Prefer ori-ts-fmt-system.
- id: ori-ts-fmt
  name: ori-ts-fmt
  description: Format Ori source files, with a build that ignores Cargo.lock. Prefer ori-ts-fmt-system.
  entry: ori-ts-fmt --force-exclude
  language: rust
  files: \.ori$
  # It already uses every core.
  require_serial: true
- id: ori-ts-fmt-system
  name: ori-ts-fmt
  description: Format Ori source files with the ori-ts-fmt on the PATH, which needs no Rust.
  entry: ori-ts-fmt --force-exclude
  language: system
  files: \.ori$
  require_serial: true
