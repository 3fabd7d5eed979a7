- id: ori-ts-fmt
  name: ori-ts-fmt
  description: Format Ori source files.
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
