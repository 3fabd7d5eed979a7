;;; ori-ts-syntax.el --- Where the literals and comments of Ori end  -*- lexical-binding: t; -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A syntax table cannot say that a template may hold another one, or that
;; a string ends with its line.  `ori-ts-syntax-propertize' says so, and
;; indentation, motion and pairing then see each literal as one piece.  The
;; tree says where a literal ends.  Half-typed code may have no such node,
;; and is scanned instead.

;;; Code:

(require 'treesit)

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

(defconst ori-ts--literal-start (rx (or (any "\"'`") "//"))
  "Matches the start of a literal or a comment.")

(defconst ori-ts--one-line-literal
  (rx (or (seq "//" (* nonl))
          (seq "\"" (* (or (seq "\\" nonl) (not (any "\"\\\n")))) "\"")
          (seq "'" (* (or (seq "\\" nonl) (not (any "'\\\n")))) "'")))
  "Matches a comment, a string or a character.")

(defun ori-ts--end-in-tree ()
  "Return the end of the literal or comment at point, if the tree has it whole."
  (when-let* (((treesit-available-p))
              ((treesit-parser-list))
              (root (treesit-buffer-root-node 'ori))
              (node (treesit-node-descendant-for-range root (point) (1+ (point)) t)))
    (and (string-match-p (rx (or "comment" "_literal") eos) (treesit-node-type node))
         (= (treesit-node-start node) (point))
         (not (treesit-node-check node 'has-error))
         (treesit-node-end node))))

(defun ori-ts--scan-interpolation ()
  "Move from inside an interpolation's opening brace past its closing one."
  (let ((depth 1))
    (while (and (> depth 0)
                (re-search-forward (rx (or (any "{}") (regexp ori-ts--literal-start))) nil 'move))
      (pcase (match-string 0)
        ("{" (setq depth (1+ depth)))
        ("}" (setq depth (1- depth)))
        (_ (goto-char (match-beginning 0))
           (ori-ts--scan-literal))))))

(defun ori-ts--scan-template ()
  "Move from inside a template's opening backtick past its closing one."
  (while (and (re-search-forward (rx (or (seq "\\" anychar) "{{" "{" "`")) nil 'move)
              (not (equal (match-string 0) "`")))
    (when (equal (match-string 0) "{")
      (ori-ts--scan-interpolation))))

(defun ori-ts--scan-literal ()
  "Move past the literal or comment at point, or past a quote that is not closed."
  (if (looking-at ori-ts--one-line-literal)
      (goto-char (match-end 0))
    (forward-char)
    (when (eq (char-before) ?`)
      (ori-ts--scan-template))))

(defun ori-ts--make-punctuation (position)
  "Keep the quote at POSITION from opening or closing a string."
  (put-text-property position (1+ position) 'syntax-table (string-to-syntax ".")))

(defun ori-ts--mark-inner-backticks (start end)
  "Make punctuation of the backticks inside the template from START to END."
  (save-excursion
    (goto-char (1+ start))
    (while (search-forward "`" end t)
      (when (< (point) end)
        (ori-ts--make-punctuation (1- (point)))))))

(defun ori-ts-syntax-propertize (start end)
  "Mark the quotes between START and END that do not delimit a literal."
  (goto-char (or (nth 8 (syntax-ppss start)) start))
  (while (and (< (point) end) (re-search-forward ori-ts--literal-start end t))
    (let ((opening (goto-char (match-beginning 0))))
      (if-let* ((closing (ori-ts--end-in-tree)))
          (goto-char closing)
        (ori-ts--scan-literal))
      (cond
       ((eq (char-after opening) ?`) (ori-ts--mark-inner-backticks opening (point)))
       ((= (point) (1+ opening)) (ori-ts--make-punctuation opening))))))

(provide 'ori-ts-syntax)

;;; ori-ts-syntax.el ends here
