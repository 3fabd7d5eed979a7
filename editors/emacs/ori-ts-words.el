;;; ori-ts-words.el --- The keywords and operators of Ori  -*- lexical-binding: t; -*-

;;; Commentary:

;; Generated from the grammar by editors/generate.js.

;;; Code:

(defconst ori-ts--keywords
  '("as" "as?" "block" "break" "by" "capset" "continue" "def" "div" "do" "else" "extend"
    "extension" "extern" "for" "from" "handler" "if" "impl" "in" "let" "let?" "loop" "match"
    "max" "package" "post" "pre" "pub" "return" "tests" "then" "trait" "try" "type" "unsafe"
    "use" "uses" "where" "while" "with" "without" "yield")
  "Every keyword.")

(defconst ori-ts--symbols
  '("!" "!=" "#" "#!" "#[" "$" "%" "%=" "&" "&&" "&&=" "&=" "(" ")" "*" "**" "**=" "*=" "+"
    "+=" "," "-" "-=" "->" "." ".." "..." "..=" "/" "/=" ":" "::" ";" "<" "<<" "<<=" "<=" "="
    "==" ">" ">=" ">>" ">>=" "?" "??" "@" "@=" "[" "]" "^" "^=" "{" "|" "|=" "|>" "||" "||="
    "}" "~")
  "Every token that is made of punctuation.")

(defconst ori-ts--ranks
  '(("|>") ("??") ("||") ("&&") ("|") ("^") ("&") ("==" "!=") ("<" ">" "<=" ">=") (".." "..=")
    ("<<" ">>") ("+" "-") ("@" "*" "/" "%" "div") ("**") ("as" "as?") ("."))
  "The infix operators by precedence, loosest first.")

(defconst ori-ts--before-value
  '("%=" "&&=" "&=" "**=" "*=" "+=" "-=" "->" "/=" ":" "<<=" "=" ">>=" "@=" "^=" "do" "else"
    "in" "then" "yield" "|=" "||=")
  "The tokens that lead to a value or a body.")

(defconst ori-ts--declaring
  '("#" "#[" "$" "@" "capset" "def" "extend" "extension" "extern" "impl" "let" "pub" "trait"
    "type" "use")
  "The tokens that may begin a declaration.")

(defconst ori-ts--head-clauses
  '("if" "post" "pre" "uses" "where")
  "The keywords that begin a clause of a signature.")

(provide 'ori-ts-words)

;;; ori-ts-words.el ends here
