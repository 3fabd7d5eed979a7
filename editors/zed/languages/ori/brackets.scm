; Generated from queries/brackets.scm by editors/generate.js.

("(" @open ")" @close)
("[" @open "]" @close)
("{" @open "}" @close)
("#[" @open "]" @close)
(type_arguments "<" @open ">" @close)
(type_parameters "<" @open ">" @close)
