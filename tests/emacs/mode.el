;;; Drives `ori-ts-mode'.  tests/emacs/run starts it.  -*- lexical-binding: t -*-

(require 'ert)

(defconst program (with-temp-buffer (insert-file-contents "tests/typed.ori") (buffer-string)))

(defun visit (name text)
  (find-file (expand-file-name name "~"))
  (insert text)
  (should (eq major-mode 'ori-ts-mode)))

(defun face-of (text)
  (font-lock-ensure)
  (goto-char (point-min))
  (search-forward text)
  (get-text-property (match-beginning 0) 'face))

(ert-deftest colours-by-level ()
  (visit "colours.ori" program)
  (should (equal (mapcar #'face-of '("// One" "derive" "Sourdough" "@setting" "then" "preheat" "40" "quick" "rest"))
                 '(font-lock-comment-face font-lock-preprocessor-face font-lock-type-face
                   font-lock-function-name-face font-lock-keyword-face font-lock-string-face
                   font-lock-number-face font-lock-string-face nil)))
  (let ((treesit-font-lock-level 4))
    (visit "all-colours.ori" program)
    (should (eq (face-of "rest") 'font-lock-function-call-face))))

(ert-deftest enter-puts-each-line-where-the-formatter-would ()
  (visit "typed.ori" "")
  (execute-kbd-macro (replace-regexp-in-string "\n *" "\r" program))
  (should (equal (buffer-string) program)))

(ert-deftest indenting-gives-back-formatted-code ()
  (visit "indented.ori" "")
  (dolist (file (directory-files (expand-file-name "tests/inputs" command-line-default-directory) t "ori$"))
    (erase-buffer)
    (call-process "ori-ts-fmt" file t nil "-q" "--width=40" "-")
    (let ((formatted (buffer-string)))
      (indent-region (point-min) (point-max))
      (should (equal (buffer-string) formatted)))))

(ert-deftest imenu-motion-and-comments ()
  (visit "moved.ori" program)
  (should (equal (mapcar #'car (cdr (assoc "Function" (treesit-simple-imenu)))) '("setting" "is_ready" "bake")))
  (beginning-of-defun)
  (should (looking-at "@bake"))
  (comment-line 1)
  (should (looking-back "// @bake.*\n *" nil)))

(ert-deftest a-diagnostic-and-format-on-save ()
  (visit "served.ori" "@f()->str=\"😀\"+")
  (save-buffer)
  ;; `eglot-ensure' connects after the next command.
  (run-hooks 'post-command-hook)
  (cl-loop repeat 300 until (and (eglot-managed-p) (progn (flymake-start) (flymake-diagnostics)))
           do (accept-process-output nil 0.1))
  (should (string-search "expected an expression" (flymake-diagnostic-text (car (flymake-diagnostics)))))
  (goto-char (point-min))
  (end-of-line)
  (insert "b")
  (save-buffer)
  (should (equal (buffer-string) "@f () -> str = \"😀\" + b;\n")))
