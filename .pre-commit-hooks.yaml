- id: ori-ts-fmt
  name: ori-ts-fmt
  description: Format Ori source files.
  entry: ori-ts-fmt --force-exclude
  language: rust
  files: \.ori$
  # It already uses every core.
  require_serial: true
