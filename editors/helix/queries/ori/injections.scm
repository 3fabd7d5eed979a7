; Generated from queries/injections.scm by editors/generate.js.

; // > add(a: 1, b: 2)
((doc_example) @injection.content
  (#set! injection.language "ori"))
