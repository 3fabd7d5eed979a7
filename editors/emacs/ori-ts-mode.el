;;; ori-ts-mode.el --- Major mode for Ori, on tree-sitter  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "29.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Colours, indentation, imenu and motion by declaration for Ori.  Run
;; `treesit-install-language-grammar' once, and choose `ori'.  With Eglot,
;; the mode uses the language server of ori-ts-fmt, and formats on save.

;;; Code:

(require 'cl-lib)
(require 'seq)
(require 'treesit)

(declare-function eglot-format-buffer "eglot")
(declare-function eglot-managed-p "eglot")
(defvar eglot-server-programs)

(defgroup ori nil
  "Support for the Ori language."
  :group 'languages)

(defcustom ori-ts-mode-indent-offset 4
  "Number of spaces for each level of indentation in `ori-ts-mode'."
  :type 'natnum
  :safe #'natnump)

(defcustom ori-ts-mode-format-on-save t
  "Whether saving formats the buffer while Eglot manages it."
  :type 'boolean
  :safe #'booleanp)

;; The grammar is in the checkout that holds this file.
(when-let* ((checkout (locate-dominating-file
                       (file-truename (or load-file-name default-directory)) "grammar.js")))
  (unless (assq 'ori treesit-language-source-alist)
    (push (list 'ori (concat "file://" (expand-file-name checkout)))
          treesit-language-source-alist)))

(defvar ori-ts-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character (string-to-list "+-*%&|^<>=!?~@#$:."))
      (modify-syntax-entry character "." table))
    (modify-syntax-entry ?' "\"" table)
    (modify-syntax-entry ?` "\"" table)
    (modify-syntax-entry ?/ ". 12" table)
    (modify-syntax-entry ?\n ">" table)
    table)
  "Syntax table for `ori-ts-mode'.")

;;;; Colours

(defconst ori-ts-mode--keywords
  '("as" "as?" "block" "break" "by" "capset" "continue" "def" "div" "do" "else" "extend"
    "extension" "extern" "for" "from" "handler" "if" "impl" "in" "let" "let?" "loop" "match"
    "max" "post" "pre" "tests" "then" "trait" "try" "type" "unsafe" "use" "uses" "where"
    "while" "with" "without" "yield"))

(defconst ori-ts-mode--operators
  '("+" "-" "*" "/" "%" "**" "!" "~" "&" "|" "^" "<<" ">>" "==" "!=" "<" ">" "<=" ">=" "&&"
    "||" "??" "?" "|>" ".." "..=" "..." "->" "=" "+=" "-=" "*=" "/=" "%=" "**=" "@=" "&=" "|="
    "^=" "<<=" ">>=" "&&=" "||="))

(defun ori-ts-mode--fontify-capital (node override start end &rest _)
  "Fontify the name NODE if its first letter is a capital.
For OVERRIDE, START and END, see `treesit-font-lock-rules'."
  (when (<= ?A (char-after (treesit-node-start node)) ?Z)
    (treesit-fontify-with-override (treesit-node-start node) (treesit-node-end node)
                                   'font-lock-type-face override start end)))

(defun ori-ts-mode--font-lock-settings ()
  "Return the font-lock rules.  Of two for one node, the earlier wins."
  (treesit-font-lock-rules
   :language 'ori :feature 'comment
   '((comment) @font-lock-comment-face
     (doc_comment) @font-lock-doc-face)

   :language 'ori :feature 'definition
   '((function_declaration ["@" "$"] @font-lock-function-name-face
                           name: (_) @font-lock-function-name-face)
     (function_signature ["@" "$"] @font-lock-function-name-face
                         name: (_) @font-lock-function-name-face)
     (extern_function "@" @font-lock-function-name-face name: (_) @font-lock-function-name-face)
     (field_declaration name: (_) @font-lock-property-name-face)
     (constant_declaration name: (_) @font-lock-variable-name-face)
     (immutable_binding) @font-lock-variable-name-face
     (parameter pattern: (identifier) @font-lock-variable-name-face)
     (lambda parameter: (_) @font-lock-variable-name-face)
     (let_expression binding: (identifier) @font-lock-variable-name-face)
     (for_expression binding: (identifier) @font-lock-variable-name-face))

   :language 'ori :feature 'keyword
   `([,@ori-ts-mode--keywords (ffi_modifier) (visibility_modifier) (self)] @font-lock-keyword-face)

   :language 'ori :feature 'string
   '([(byte_literal) (char_literal) (string_literal) (template_text) "`"] @font-lock-string-face)

   :language 'ori :feature 'attribute
   '((attribute ["#" "#["] @font-lock-preprocessor-face name: (_) @font-lock-preprocessor-face)
     (attribute "]" @font-lock-preprocessor-face)
     (file_attribute "#!" @font-lock-preprocessor-face name: (_) @font-lock-preprocessor-face))

   :language 'ori :feature 'constant
   '([(boolean_literal) (constant) (label)] @font-lock-constant-face)

   :language 'ori :feature 'number
   '([(duration_literal) (float_literal) (integer_literal) (size_literal)] @font-lock-number-face)

   :language 'ori :feature 'type
   '((type_identifier) @font-lock-type-face
     (identifier) @ori-ts-mode--fontify-capital)

   :language 'ori :feature 'escape-sequence :override t
   '([(escape_sequence) (format_specifier)] @font-lock-escape-face
     (interpolation ["{" "}"] @font-lock-escape-face))

   :language 'ori :feature 'function
   '((call_expression function: (identifier) @font-lock-function-call-face)
     (method_call method: (_) @font-lock-function-call-face)
     (test_target "@" @font-lock-function-call-face name: (_) @font-lock-function-call-face))

   :language 'ori :feature 'property
   '((field_expression field: (identifier) @font-lock-property-use-face)
     (field_initializer name: (_) @font-lock-property-use-face)
     (named_argument name: (_) @font-lock-property-use-face))

   :language 'ori :feature 'variable
   '((identifier) @font-lock-variable-use-face)

   :language 'ori :feature 'operator
   `([,@ori-ts-mode--operators] @font-lock-operator-face)

   :language 'ori :feature 'bracket
   '(["(" ")" "[" "]" "{" "}"] @font-lock-bracket-face)

   :language 'ori :feature 'delimiter
   '(["," ";" ":" "::" "."] @font-lock-delimiter-face)))

;;;; Indentation: reading the code above a line

;; It goes by tokens, since what is being typed has no tree but a flat error
;; node.  editors/neovim/lua/ori/indent.lua has the same rules.

(cl-defstruct (ori-ts--token (:type list))
  "A literal's TEXT is a quote, and that of a member is \"name\".
INDENT is that of the last line that started outside any closed bracket."
  text column indent starts-line)

(cl-defstruct ori-ts--bracket
  "An open bracket, or the file.
ITEM is the tokens of its unfinished item, the last first.  Nested
brackets count as their opener alone."
  opener (indent 0) (line-indent 0) item holds-arms)

(defconst ori-ts--token-regexp
  (rx (or (+ (any alnum "_$@#"))
          (seq ".." (? (any ".=")))
          (seq (any "-=|") ">")
          (seq (= 2 (any "&|?*<")) (? "="))
          (seq (any "-+*/%<>=!^&|") "=")
          nonl)))

(defun ori-ts--token-here ()
  "Return the text of the token at point."
  (if (looking-at ori-ts--token-regexp) (match-string-no-properties 0) ""))

(defun ori-ts--add-token (bracket text starts-line)
  "Add TEXT, which is at point, to the item of BRACKET.
STARTS-LINE says whether it is the first of its line."
  (when starts-line
    (unless (ori-ts--continuation bracket text)
      (setf (ori-ts--bracket-item bracket) nil))
    (setf (ori-ts--bracket-line-indent bracket) (current-column)))
  (let ((item (ori-ts--bracket-item bracket)))
    (setf (ori-ts--bracket-item bracket)
          (unless (or (equal text ";")
                      (and (equal text ",")
                           (not (ori-ts--declaration-p item))
                           (not (ori-ts--open-with item))))
            (cons (list (if (and (equal (caar item) ".") (looking-at "\\w")) "name" text)
                        (current-column) (ori-ts--bracket-line-indent bracket) starts-line)
                  item)))))

(defun ori-ts--read (start end)
  "Return the innermost bracket that is open at END, reading from START."
  (let ((open (list (make-ori-ts--bracket))))
    (goto-char start)
    (while (progn (forward-comment (buffer-size)) (< (point) end))
      (let* ((text (ori-ts--token-here))
             (bracket (car open))
             (in-angles (equal (ori-ts--bracket-opener bracket) "<"))
             (starts-line (= (current-column) (current-indentation))))
        (cond
         ((and in-angles (string-prefix-p ">" text))
          (pop open)
          (forward-char))
         ;; That `<' was a comparison.
         ((and in-angles (member text '(")" "]" "}" ";" "&&" "||" "then" "do")))
          (pop open))
         ((member text '(")" "]" "}"))
          (when (cdr open) (pop open))
          (forward-char))
         (t
          (ori-ts--add-token bracket text starts-line)
          (when (or (member text '("(" "[" "{"))
                    (and (equal text "<") (memq (char-syntax (preceding-char)) '(?w ?_))))
            (let ((indent (ori-ts--bracket-line-indent bracket)))
              (push (make-ori-ts--bracket
                     :opener text :indent indent :line-indent indent
                     :holds-arms (assoc "match" (ori-ts--bracket-item bracket)))
                    open)))
          (goto-char (or (and (member text '("\"" "'" "`"))
                              (ignore-errors (scan-sexps (point) 1)))
                         (+ (point) (max 1 (length text)))))))))
    (car open)))

(defun ori-ts--reading-start ()
  "Return the position of the declaration above point.
A broken one further up then does no harm."
  (save-excursion
    (while (and (re-search-backward
                 (rx "\n\n" (or (any "@#") (seq (or "impl" "pub" "trait" "type") symbol-end)))
                 nil 'move)
                (nth 3 (syntax-ppss))))
    (point)))

;;;; Indentation: what is unfinished in an item

(defconst ori-ts--operators
  '(("|>") ("??") ("||") ("&&") ("|") ("^") ("&") ("==" "!=") ("<" ">" "<=" ">=")
    (".." "..=") ("<<") ("+" "-") ("*" "/" "%" "div") ("**") ("as") ("."))
  "What may start a continuation line, from the loosest to the tightest.")

(defconst ori-ts--before-value '("=" "+=" "-=" "*=" "/=" "->" ":" "do" "else" "in" "then" "yield"))

(defun ori-ts--rank (text)
  "Return how tightly TEXT binds, if it is an operator."
  (cl-position text ori-ts--operators :test #'member))

(defun ori-ts--from (item &rest texts)
  "Return ITEM from its last token back that is one of TEXTS."
  (cl-member-if (lambda (token) (member (car token) texts)) item))

(defun ori-ts--declaration-p (item)
  "Return non-nil if ITEM is a declaration."
  (string-match-p (rx bos (or "@" (seq (or "capset" "extend" "impl" "pub" "trait" "type") eos)))
                  (or (caar (last item)) "")))

(defun ori-ts--after (item rest)
  "Return the token of ITEM that follows REST, which is a tail of it."
  (and rest (car (last (cl-ldiff item rest)))))

(defun ori-ts--open-with (item)
  "Return ITEM from the `with' back that has no `in' yet."
  (let ((rest (ori-ts--from item "in" "with"))
        (case-fold-search nil))
    (and (equal (caar rest) "with")
         (string-match-p "\\`[A-Z]" (or (car (ori-ts--after item rest)) ""))
         rest)))

(defun ori-ts--open-loop (item)
  "Return the first `for' or `while' of ITEM that has no body yet."
  (let* ((header (cl-ldiff item (ori-ts--from item "do" "yield")))
         (bound (reverse (ori-ts--from header "in"))))
    (or (car (ori-ts--from bound "for" "$for")) (assoc "while" header))))

(defun ori-ts--open-if (item)
  "Return the `if' of ITEM that has no `else' yet, or the `else' before it."
  (cl-loop with closed = 0
           for (token previous) on item
           for is-if = (member (car token) '("if" "$if"))
           if (and is-if (equal (car previous) "else"))
           do (if (and (= closed 0) (ori-ts--token-starts-line previous))
                  (cl-return previous)
                (cl-decf closed))
           else if is-if do (when (< (cl-decf closed) 0) (cl-return token))
           else if (equal (car token) "else") do (cl-incf closed)))

;;;; Indentation: where a line goes

(defun ori-ts--below (token)
  "Return the column one level in from the line of TOKEN."
  (+ (ori-ts--token-indent token) ori-ts-mode-indent-offset))

(defun ori-ts--clause-of (token)
  "Return the column for the clauses of the construct at TOKEN."
  (if (ori-ts--token-starts-line token) (ori-ts--token-indent token) (ori-ts--below token)))

(defun ori-ts--line-within (item rank)
  "Return ITEM from its last line back that has no operator tighter than RANK."
  (or (cl-member-if (lambda (token)
                      (and (ori-ts--token-starts-line token)
                           (<= (or (ori-ts--rank (car token)) -1) rank)))
                    item)
      (last item)))

(defun ori-ts--looser-below (rank outer)
  "Count the ever looser operators between RANK and OUTER on the next lines."
  (save-excursion
    (cl-loop while (and (zerop (forward-line)) (bolp))
             for next = (progn (back-to-indentation) (ori-ts--rank (ori-ts--token-here)))
             while (and next (> next (max outer 0)))
             count (and (< next rank) (setq rank next)))))

(defun ori-ts--operator-column (item text)
  "Return the column of the operator TEXT after ITEM."
  (let* ((rank (ori-ts--rank text))
         (rest (ori-ts--line-within item rank))
         (outer (or (and (cdr rest) (ori-ts--rank (caar rest))) -1)))
    (cond
     ((= outer rank) (ori-ts--token-indent (car rest)))
     ((equal text ".") (ori-ts--below (car rest)))
     ((not (member text '("|>" "as")))
      (+ (ori-ts--below (car rest))
         (* ori-ts-mode-indent-offset (ori-ts--looser-below rank outer))))
     ((seq-some (pcase-lambda (`(,other))
                  (or (member other ori-ts--before-value)
                      (member other '("if" "let" "match" "while"))
                      (< (or (ori-ts--rank other) rank) rank)))
                (cl-ldiff item (cdr rest)))
      (ori-ts--below (car rest)))
     (t (ori-ts--token-indent (car rest))))))

(defun ori-ts--else-column (item)
  "Return the column of an `else' after ITEM."
  (let ((owner (or (ori-ts--open-if item) (car (last item)))))
    (if (and (equal (mapcar #'car (seq-take item 2)) '("{" "then"))
             (eq owner (car (ori-ts--from item "if" "$if"))))
        (ori-ts--token-indent owner)
      (ori-ts--clause-of owner))))

(defun ori-ts--continuation (bracket text)
  "Return the column of TEXT at point, if it is part of the item in BRACKET."
  (when-let* ((item (ori-ts--bracket-item bracket)))
    (let* ((first (car (last item)))
           (previous (caar item))
           (in-head (and (ori-ts--declaration-p item) (not (assoc "=" item))))
           (with (ori-ts--open-with item)))
      (cond
       ((equal previous ",")
        (if-let* ((aligned (ori-ts--after item (or with (ori-ts--from item "where")))))
            (ori-ts--token-column aligned)
          (ori-ts--below first)))
       ((and (equal previous "then") (ori-ts--open-if item))
        (+ (ori-ts--clause-of (ori-ts--open-if item)) ori-ts-mode-indent-offset))
       ((member previous ori-ts--before-value)
        (ori-ts--below (car (ori-ts--line-within item -1))))
       ((and (ori-ts--rank previous) (not (string-match-p "\\`[.<>]" previous)))
        (ori-ts--below first))
       ((and (equal text "|") (assoc "type" (last item 2))) (ori-ts--below first))
       ((and (equal text "|") (ori-ts--bracket-holds-arms bracket)
             (not (ori-ts--from item "->" "if")))
        (ori-ts--token-indent first))
       ((ori-ts--rank text) (ori-ts--operator-column item text))
       ((equal text "else") (ori-ts--else-column item))
       ((and (equal text "then") (ori-ts--open-if item))
        (ori-ts--clause-of (ori-ts--open-if item)))
       ((and (equal text "in") with)
        (if (equal (caadr with) "in")
            (ori-ts--token-indent (car with))
          (ori-ts--clause-of (car with))))
       ((and (member text '("do" "for" "if" "yield")) (ori-ts--open-loop item))
        (ori-ts--clause-of (ori-ts--open-loop item)))
       ((equal text "->") (ori-ts--below (car item)))
       ((or (equal text "where") (and in-head (member text '("if" "post" "pre" "uses"))))
        (ori-ts--below first))
       ((and (equal text "{") (assoc "match" item)) (ori-ts--token-indent (assoc "match" item)))
       ((or (equal text "=") (and in-head (equal text "{"))) (ori-ts--token-indent first))))))

(defun ori-ts--column (bol)
  "Return the column for the line whose code is at BOL."
  (save-excursion
    (goto-char bol)
    (let ((bracket (ori-ts--read (progn (forward-line 0) (ori-ts--reading-start)) bol)))
      (goto-char bol)
      ;; A comment lines up with what it is above.
      (when (looking-at "//") (forward-comment (buffer-size)))
      (let ((closes (looking-at (if (equal (ori-ts--bracket-opener bracket) "<") ">" "[])}]")))
            (indent (ori-ts--bracket-indent bracket)))
        (cond
         ((and closes (= (point) bol)) indent)
         ((and (not closes) (ori-ts--continuation bracket (ori-ts--token-here))))
         ((ori-ts--bracket-opener bracket) (+ indent ori-ts-mode-indent-offset))
         (t 0))))))

(defun ori-ts-indent-line ()
  "Indent the current line, unless it is inside a template."
  (let ((bol (save-excursion (back-to-indentation) (point))))
    (cond
     ((save-excursion (nth 3 (syntax-ppss bol))) 'noindent)
     ((<= (point) bol) (indent-line-to (ori-ts--column bol)))
     (t (save-excursion (indent-line-to (ori-ts--column bol)))))))

(defun ori-ts-indent-after-p (_character)
  "Return non-nil if all that is typed on this line may move it."
  (let ((typed (buffer-substring (save-excursion (back-to-indentation) (point)) (point))))
    (or (member typed '(")" "]" "}" "{" "=" "->" "//" "pre(" "post("))
        (and (ori-ts--rank typed) (not (string-match-p "[a-z]" typed)))
        (member typed '("as " "div " "do " "else " "for " "if " "in " "then " "uses " "where " "yield ")))))

;;;; The mode

(defconst ori-ts-mode--imenu
  '(("Function" "\\`\\(?:function_declaration\\|function_signature\\|extern_function\\)\\'" nil nil)
    ("Type" "\\`type_declaration\\'" nil nil)
    ("Trait" "\\`trait_declaration\\'" nil nil)
    ("Impl" "\\`\\(?:impl\\|extend\\)_declaration\\'" nil nil)
    ("Constant" "\\`constant_declaration\\'" nil nil)))

(defun ori-ts-mode--defun-name (node)
  "Return the name of the declaration NODE, or what it implements."
  (if-let* ((name (treesit-node-child-by-field-name node "name")))
      (treesit-node-text name t)
    (mapconcat (lambda (part) (treesit-node-text part t))
               (delq nil (list (treesit-node-child-by-field-name node "type")
                               (treesit-node-child-by-field-name node "trait")))
               ": ")))

(defun ori-ts-mode--format ()
  "Format the buffer, if that is wanted and Eglot is connected."
  (when (and ori-ts-mode-format-on-save (featurep 'eglot) (eglot-managed-p))
    (eglot-format-buffer)))

;;;###autoload
(define-derived-mode ori-ts-mode prog-mode "Ori"
  "Major mode for editing Ori."
  :group 'ori
  (setq-local comment-start "// "
              comment-end ""
              comment-start-skip "//+[ \t]*"
              comment-multi-line t
              indent-tabs-mode nil
              indent-line-function #'ori-ts-indent-line)
  (add-hook 'electric-indent-functions #'ori-ts-indent-after-p nil t)
  (add-hook 'before-save-hook #'ori-ts-mode--format nil t)
  (if (not (treesit-ready-p 'ori t))
      (message "For colours, run M-x treesit-install-language-grammar RET ori RET")
    (treesit-parser-create 'ori)
    (setq-local treesit-font-lock-settings (ori-ts-mode--font-lock-settings)
                treesit-font-lock-feature-list
                '((comment definition)
                  (keyword string)
                  (attribute constant escape-sequence number type)
                  (bracket delimiter function operator property variable))
                treesit-simple-imenu-settings ori-ts-mode--imenu
                treesit-defun-name-function #'ori-ts-mode--defun-name
                treesit-defun-type-regexp
                (rx (or (seq (or "capset" "constant" "extend" "function" "impl" "trait" "type")
                             "_declaration")
                        "extern_block" "function_signature")))
    (treesit-major-mode-setup)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.ori\\'" . ori-ts-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '((ori-ts-mode :language-id "ori") "ori-ts-fmt" "--lsp")))

(provide 'ori-ts-mode)

;;; ori-ts-mode.el ends here
