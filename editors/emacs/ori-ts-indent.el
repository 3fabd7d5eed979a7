;;; ori-ts-indent.el --- Indentation for Ori  -*- lexical-binding: t; -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Indents a line as the formatter would, from the code above it and its own
;; first token.  It goes by tokens, because the tree of what is being typed is
;; often one flat error node.
;;
;; An "item" here is the tokens so far of one declaration, statement or entry
;; of a list, with the last token first.  A bracket within it counts as its
;; opener alone.
;;
;; editors/neovim/lua/ori/indent.lua has the same rules, and
;; tests/indented.ori tests both.

;;; Code:

(require 'cl-lib)
(require 'seq)
(require 'treesit)
(require 'ori-ts-words)

(defcustom ori-ts-mode-indent-offset 4
  "Number of spaces for each level of indentation in `ori-ts-mode'."
  :type 'natnum
  :safe #'natnump
  :group 'ori)

(cl-defstruct ori-ts--token
  "One token of an item."
  (text nil :documentation "A literal is its quote, and a keyword used as a name is \"name\".")
  column
  (indent nil :documentation "Its line's margin, or the opener's if that starts in a closed bracket.")
  starts-line
  (previous nil :documentation "The text of the token before it in its item."))

(cl-defstruct ori-ts--bracket
  "An open bracket, or the file."
  opener
  (indent 0 :documentation "The margin of the opener's line.")
  (line-indent 0 :documentation "The margin of the last line that started directly in it.")
  item
  holds-arms)

;;;; Tokens

(defconst ori-ts--token-regexp
  (rx-to-string `(or (seq (or ,@(seq-filter (lambda (word) (string-suffix-p "?" word)) ori-ts--keywords)))
                     (seq (? (any "@$#")) (+ (any alnum "_")))
                     (regexp ,(regexp-opt ori-ts--symbols))
                     nonl))
  "Matches a token.  A name includes its `@', `$' or `#'.")

(defconst ori-ts--no-operator -1
  "A rank below that of every operator.")

(defun ori-ts--token-here ()
  "Return the text of the token at point."
  (if (looking-at ori-ts--token-regexp) (match-string-no-properties 0) ""))

(defun ori-ts--rank (text)
  "Return how tightly TEXT binds, if it is an operator.  Higher is tighter."
  (cl-position text ori-ts--ranks :test #'member))

(defun ori-ts--is (token &rest texts)
  "Return non-nil if TOKEN is one of TEXTS."
  (and token (member (ori-ts--token-text token) texts)))

(defun ori-ts--token-rank (token)
  "Return the rank of TOKEN.
A `-' that begins an item or a value is a sign, and not an operator."
  (let ((previous (ori-ts--token-previous token)))
    (or (and previous
             (not (member previous ori-ts--before-value))
             (ori-ts--rank (ori-ts--token-text token)))
        ori-ts--no-operator)))

;;;; What is unfinished in an item

(defun ori-ts--first (item)
  "Return the first token of ITEM."
  (car (last item)))

(defun ori-ts--last (item &rest texts)
  "Return the last token of ITEM that is one of TEXTS."
  (cl-find-if (lambda (token) (member (ori-ts--token-text token) texts)) item))

(defun ori-ts--since (item token)
  "Return the part of ITEM that follows TOKEN, or all of it if TOKEN is nil."
  (cl-ldiff item (memq token item)))

(defun ori-ts--next (item token)
  "Return the token of ITEM that directly follows TOKEN."
  (ori-ts--first (ori-ts--since item token)))

(defun ori-ts--declaration-p (item)
  "Return non-nil if ITEM is a declaration.
A constant does not count, as it is laid out like a `let'."
  (when item
    (let ((text (ori-ts--token-text (ori-ts--first item))))
      (cond
       ((string-match-p "\\`@." text) t)
       ((string-match-p "\\`\\$." text)
        (and (ori-ts--is (ori-ts--next item (ori-ts--first item)) "(" "<" "tests")
             (ori-ts--last item "->")))
       (t (and (member text ori-ts--declaring)
               (member text ori-ts--keywords)
               (not (equal text "let"))))))))

(defun ori-ts--head-p (item)
  "Return non-nil if ITEM is a declaration that has not reached its `='."
  (and (ori-ts--declaration-p item) (not (ori-ts--last item "="))))

(defun ori-ts--open-with (item)
  "Return the `with' of ITEM that has no `in' yet.
Unless a name follows it, that word is a name itself."
  (when-let* ((token (ori-ts--last item "in" "with"))
              ((ori-ts--is token "with"))
              (following (ori-ts--next item token))
              (name (ori-ts--token-text following)))
    (and (string-match-p "\\`[A-Za-z_]" name) (not (member name ori-ts--keywords)) token)))

(defun ori-ts--open-loop (item)
  "Return the first `for' or `while' of ITEM that has no body yet.
The `for' of `impl A for B' has no `in'."
  (let* ((header (ori-ts--since item (ori-ts--last item "do" "yield")))
         (before-in (memq (ori-ts--last header "in") header)))
    (cl-find-if (lambda (token)
                  (or (ori-ts--is token "while")
                      (and (ori-ts--is token "for" "$for") (memq token before-in))))
                (reverse header))))

(defun ori-ts--open-if (item)
  "Return the `if' of ITEM that has no `else' yet.
If an `else if' of its chain starts a line, return the last such `else'."
  (cl-loop with unmatched-elses = 0
           for following = nil then token
           for token in item
           do (cond
               ((and (ori-ts--is token "else") (ori-ts--is following "if" "$if"))
                (when (and (zerop unmatched-elses) (ori-ts--token-starts-line token))
                  (cl-return token)))
               ((ori-ts--is token "else") (cl-incf unmatched-elses))
               ((and (ori-ts--is token "if" "$if")
                     (not (equal (ori-ts--token-previous token) "else")))
                (when (zerop unmatched-elses) (cl-return token))
                (cl-decf unmatched-elses)))))

(defun ori-ts--takes-comma-p (item)
  "Return non-nil if a comma would be part of ITEM, as in `where A: B, C: D'."
  (or (ori-ts--declaration-p item) (ori-ts--open-with item)))

;;;; Reading the code above a line

(defconst ori-ts--closers '(")" "]" "}"))

(defconst ori-ts--not-in-types (append ori-ts--closers '(";" "&&" "||" "do" "then"))
  "A `<' that is still open before one of these was a comparison.")

(defun ori-ts--closes-p (bracket text)
  "Return non-nil if BRACKET ends at the token TEXT."
  (or (member text ori-ts--closers)
      (and (equal (ori-ts--bracket-opener bracket) "<") (string-prefix-p ">" text))))

(defun ori-ts--opens-p (text)
  "Return non-nil if the token TEXT, which is at point, is an opening bracket."
  (or (member text '("(" "[" "#[" "{"))
      (and (equal text "<") (memq (char-syntax (preceding-char)) '(?w ?_)))))

(defun ori-ts--annotation-p ()
  "Return non-nil at an attribute that belongs to the extern function above."
  (when-let* (((eq (char-after) ?#))
              ((treesit-available-p))
              ((treesit-parser-list))
              (attribute (treesit-node-parent (treesit-node-at (point) 'ori)))
              (owner (treesit-node-parent attribute)))
    (equal (treesit-node-type owner) "extern_function")))

(defun ori-ts--plain-text (text previous)
  "Return the token TEXT, which is at point, or \"name\" if it is used as one.
PREVIOUS is the token before it.  A keyword is only a name in
`rows.then(..)' and `find(where: ..)'."
  (if (and (member text ori-ts--keywords)
           (or (equal previous ".") (looking-at-p (rx (+ alpha) ":" (not (any alnum "_"))))))
      "name"
    text))

(defun ori-ts--add-token (bracket text)
  "Add to the item of BRACKET the token TEXT, which is at point."
  (let ((starts-line (= (current-column) (current-indentation))))
    (when starts-line
      (unless (and (ori-ts--bracket-item bracket)
                   (or (ori-ts--continuation-column bracket text) (ori-ts--annotation-p)))
        (setf (ori-ts--bracket-item bracket) nil))
      (setf (ori-ts--bracket-line-indent bracket) (current-column)))
    (let* ((item (ori-ts--bracket-item bracket))
           (previous (and item (ori-ts--token-text (car item)))))
      (if (or (equal text ";") (and (equal text ",") (not (ori-ts--takes-comma-p item))))
          (setf (ori-ts--bracket-item bracket) nil)
        (push (make-ori-ts--token :text (ori-ts--plain-text text previous)
                                  :column (current-column)
                                  :indent (ori-ts--bracket-line-indent bracket)
                                  :starts-line starts-line
                                  :previous previous)
              (ori-ts--bracket-item bracket))))))

(defun ori-ts--new-bracket (outer opener)
  "Return a bracket inside OUTER that begins with the token OPENER."
  (make-ori-ts--bracket :opener opener
                        :indent (ori-ts--bracket-line-indent outer)
                        :line-indent (ori-ts--bracket-line-indent outer)
                        :holds-arms (ori-ts--last (ori-ts--bracket-item outer) "match")))

(defun ori-ts--pass-token (text)
  "Move past the token TEXT at point, or past the literal that it begins."
  (goto-char (or (and (eq (syntax-class (syntax-after (point))) (syntax-class (string-to-syntax "\"")))
                      (ignore-error scan-error (scan-sexps (point) 1)))
                 (+ (point) (max 1 (length text))))))

(defconst ori-ts--declaration-regexp
  (rx-to-string `(seq "\n\n"
                      (or (any "@#")
                          (seq (or ,@(remove "let" (seq-intersection ori-ts--declaring ori-ts--keywords)))
                               symbol-end))))
  "Matches a blank line and the start of a declaration in the first column.")

(defun ori-ts--goto-declaration-above ()
  "Move to the declaration above this line.
Reading starts there, so that a broken one further up does no harm."
  (forward-line 0)
  (let ((case-fold-search nil))
    (while (and (re-search-backward ori-ts--declaration-regexp nil 'move)
                (nth 3 (syntax-ppss))))))

(defun ori-ts--open-bracket ()
  "Return the innermost bracket that is open at point."
  (save-excursion
    (let ((end (point))
          (open (list (make-ori-ts--bracket))))
      (ori-ts--goto-declaration-above)
      (while (progn (forward-comment (buffer-size)) (< (point) end))
        (let ((text (ori-ts--token-here))
              (bracket (car open)))
          (cond
           ((and (equal (ori-ts--bracket-opener bracket) "<") (member text ori-ts--not-in-types))
            (pop open))
           ((ori-ts--closes-p bracket text)
            (when (ori-ts--bracket-opener bracket) (pop open))
            (forward-char))
           (t
            (ori-ts--add-token bracket text)
            (when (ori-ts--opens-p text) (push (ori-ts--new-bracket bracket text) open))
            (ori-ts--pass-token text)))))
      (car open))))

;;;; Where a line goes

(defun ori-ts--below (token)
  "Return the column one level in from the line of TOKEN."
  (+ (ori-ts--token-indent token) ori-ts-mode-indent-offset))

(defun ori-ts--clause-column (keyword)
  "Return the column for the clauses of the construct that begins at KEYWORD.
They line up with it if it starts its line, and otherwise stand one level in."
  (if (ori-ts--token-starts-line keyword) (ori-ts--token-indent keyword) (ori-ts--below keyword)))

(defun ori-ts--line-start-within (item rank)
  "Return the last token of ITEM to start a line and bind no tighter than RANK."
  (or (cl-find-if (lambda (token)
                    (and (ori-ts--token-starts-line token) (<= (ori-ts--token-rank token) rank)))
                  item)
      (ori-ts--first item)))

(defun ori-ts--count-looser-below (bracket rank outer-rank)
  "Count the ever looser operators that start the next lines of BRACKET.
Each pushes this line one level in.  RANK is the rank of this line's
operator.  The count ends at OUTER-RANK, whose operand this line is in."
  (save-excursion
    (let ((count 0))
      (while (when-let* (((zerop (forward-line)))
                         (text (progn (forward-comment (buffer-size)) (ori-ts--token-here)))
                         ((not (ori-ts--closes-p bracket text)))
                         (next-rank (ori-ts--rank text))
                         ((> next-rank (max outer-rank (ori-ts--rank "|>")))))
               (when (< next-rank rank)
                 (setq count (1+ count) rank next-rank))
               t))
      count)))

(defun ori-ts--operand-starts-line-p (item anchor rank)
  "Return non-nil if the last operand of ITEM begins at the token ANCHOR.
RANK is the rank of the operator that follows the operand."
  (not (cl-find-if (lambda (token)
                     (let ((text (ori-ts--token-text token)))
                       (or (member text ori-ts--before-value)
                           (member text '("if" "let" "match" "while"))
                           (< (or (ori-ts--rank text) rank) rank))))
                   (cons anchor (ori-ts--since item anchor)))))

(defun ori-ts--operator-column (bracket operator)
  "Return the column for a line of BRACKET whose first token is OPERATOR."
  (let* ((item (ori-ts--bracket-item bracket))
         (rank (ori-ts--rank operator))
         (anchor (ori-ts--line-start-within item rank))
         (outer-rank (ori-ts--token-rank anchor)))
    (cond
     ((= outer-rank rank) (ori-ts--token-indent anchor))
     ;; These line up with their construct, whereas other operators stand one level in.
     ((member operator '("|>" "as" "as?"))
      (if (ori-ts--operand-starts-line-p item anchor rank)
          (ori-ts--token-indent anchor)
        (ori-ts--below anchor)))
     ((equal operator ".") (ori-ts--below anchor))
     (t (+ (ori-ts--below anchor)
           (* ori-ts-mode-indent-offset (ori-ts--count-looser-below bracket rank outer-rank)))))))

(defun ori-ts--else-column (item)
  "Return the column of an `else' after ITEM."
  (let ((owner (or (ori-ts--open-if item) (ori-ts--first item)))
        (follows-block (and (ori-ts--is (car item) "{") (ori-ts--is (cadr item) "then"))))
    (if (and follows-block (eq owner (ori-ts--last item "if" "$if")))
        (ori-ts--token-indent owner)
      (ori-ts--clause-column owner))))

(defun ori-ts--column-after (item)
  "Return the column of a line, if the end of ITEM above needs more after it."
  (let ((previous (ori-ts--token-text (car item))))
    (cond
     ((equal previous ",")
      (if-let* ((keyword (or (ori-ts--open-with item) (ori-ts--last item "where"))))
          (ori-ts--token-column (ori-ts--next item keyword))
        (ori-ts--below (ori-ts--first item))))
     ((and (equal previous "then") (ori-ts--open-if item))
      (+ (ori-ts--clause-column (ori-ts--open-if item)) ori-ts-mode-indent-offset))
     ((member previous ori-ts--before-value)
      (ori-ts--below (ori-ts--line-start-within item ori-ts--no-operator)))
     ;; `1..' and `List<T>' are complete.
     ((and (ori-ts--rank previous) (not (string-match-p "\\`[.<>]" previous)))
      (ori-ts--below (ori-ts--first item))))))

(defun ori-ts--column-before (bracket text)
  "Return the column of a line, if it is part of the item of BRACKET.
TEXT is the line's first token."
  (let* ((item (ori-ts--bracket-item bracket))
         (first (ori-ts--first item)))
    (cond
     ((and (equal text "|") (ori-ts--declaration-p item) (ori-ts--last item "type"))
      (ori-ts--below first))
     ((and (equal text "|") (ori-ts--bracket-holds-arms bracket) (not (ori-ts--last item "->" "if")))
      (ori-ts--token-indent first))
     ((ori-ts--rank text) (ori-ts--operator-column bracket text))
     ((equal text "else") (ori-ts--else-column item))
     ((and (equal text "then") (ori-ts--open-if item))
      (ori-ts--clause-column (ori-ts--open-if item)))
     ((and (equal text "in") (ori-ts--open-with item))
      (let ((with (ori-ts--open-with item)))
        (if (equal (ori-ts--token-previous with) "in")
            (ori-ts--token-indent with)
          (ori-ts--clause-column with))))
     ((and (member text '("do" "for" "if" "yield")) (ori-ts--open-loop item))
      (ori-ts--clause-column (ori-ts--open-loop item)))
     ((equal text "->") (ori-ts--below (car item)))
     ((or (equal text "where") (and (member text ori-ts--head-clauses) (ori-ts--head-p item)))
      (ori-ts--below first))
     ((and (equal text "{") (ori-ts--last item "match"))
      (ori-ts--token-indent (ori-ts--last item "match")))
     ((or (equal text "=") (and (equal text "{") (ori-ts--head-p item)))
      (ori-ts--token-indent first)))))

(defun ori-ts--continuation-column (bracket text)
  "Return the column of the line at point, or nil if a new item begins there.
The line is in BRACKET, and TEXT is its first token."
  (when-let* ((item (ori-ts--bracket-item bracket)))
    (or (ori-ts--column-after item) (ori-ts--column-before bracket text))))

(defun ori-ts--column ()
  "Return the column for the line whose text begins at point."
  (save-excursion
    (let* ((bracket (ori-ts--open-bracket))
           (item-column (if (ori-ts--bracket-opener bracket)
                            (+ (ori-ts--bracket-indent bracket) ori-ts-mode-indent-offset)
                          0))
           (is-comment (looking-at-p "//"))
           ;; A comment lines up with the code that it stands above.
           (text (progn (when is-comment (forward-comment (buffer-size)))
                        (ori-ts--token-here))))
      (cond
       ((ori-ts--closes-p bracket text) (if is-comment item-column (ori-ts--bracket-indent bracket)))
       ;; Level with the next function, the attribute would become that one's.
       ((and (ori-ts--bracket-item bracket) (ori-ts--annotation-p))
        (+ item-column ori-ts-mode-indent-offset))
       (t (or (ori-ts--continuation-column bracket text) item-column))))))

;;;; What the mode uses

(defun ori-ts-indent-line ()
  "Indent the current line, unless its margin is part of a template's value."
  (let ((column (save-excursion
                  (back-to-indentation)
                  (unless (nth 3 (syntax-ppss)) (ori-ts--column)))))
    (cond
     ((not column) 'noindent)
     ((<= (current-column) (current-indentation)) (indent-line-to column))
     (t (save-excursion (indent-line-to column))))))

(defun ori-ts-indent-region (start end)
  "Indent the lines from START to END.
No margin changes where a literal ends, so those are found only once.
Finding them again would parse the buffer for each line."
  (syntax-propertize (point-max))
  (let ((syntax-propertize-function nil))
    (indent-region-line-by-line start end)))

(defconst ori-ts--electric-starts
  (append ori-ts--closers
          '("{" "=" "->" "//" "pre(" "post(")
          ;; A keyword or an `@' may still turn out to be the start of a name.
          (mapcar (lambda (word) (if (string-match-p "\\`[a-z@]" word) (concat word " ") word))
                  (append (flatten-tree ori-ts--ranks)
                          ori-ts--head-clauses
                          '("do" "else" "for" "in" "then" "yield"))))
  "Typing one of these at the start of a line may move the line.")

(defun ori-ts-indent-after-p (_character)
  "Return non-nil if what has been typed on this line may move it."
  (let ((typed (buffer-substring (save-excursion (back-to-indentation) (point)) (point))))
    (and (member typed ori-ts--electric-starts) t)))

(provide 'ori-ts-indent)

;;; ori-ts-indent.el ends here
