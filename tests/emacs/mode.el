;;; Drives `ori-ts-mode'.  tests/emacs/run starts it.  -*- lexical-binding: t -*-

(require 'ert)

(defconst program (with-temp-buffer (insert-file-contents "tests/typed.ori") (buffer-string)))

(defconst hard-to-indent (with-temp-buffer (insert-file-contents "tests/indented.ori") (buffer-string)))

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

(defun indented (text)
  (with-temp-buffer
    (insert text)
    (ori-ts-mode)
    (indent-region (point-min) (point-max))
    (buffer-string)))

(ert-deftest indenting-gives-back-formatted-code ()
  (dolist (file (directory-files (expand-file-name "tests/inputs" command-line-default-directory) t "ori$"))
    (dolist (width '("--width=40" "--width=100"))
      (with-temp-buffer
        (should (zerop (call-process "ori-ts-fmt" file t nil "-q" width "-")))
        (ori-ts-mode)
        (let ((formatted (buffer-string)))
          (goto-char (point-min))
          (while (re-search-forward "^ +" nil t)
            (unless (save-excursion (save-match-data (nth 3 (syntax-ppss))))
              (replace-match "")))
          (should (equal (indented (buffer-string)) formatted)))))))

(defun with-margin (margin)
  "Give each line of tests/indented.ori MARGIN, except those that start inside a template."
  (mapconcat (lambda (line)
               (if (or (string-blank-p line) (and (string-search "kept" line) (not (string-prefix-p "//" line))))
                   line
                 (concat margin (string-trim line))))
             (split-string hard-to-indent "\n")
             "\n"))

(ert-deftest indenting-restores-the-file-that-neovim-is-tested-on-too ()
  (dolist (margin '("" "          "))
    (should (equal (indented (with-margin margin)) hard-to-indent))))

(ert-deftest a-syntax-error-above-a-template-does-not-expose-its-lines ()
  (let ((template "`a {g(b: `c\n  d`, e: '`') // `\n  }\n\n@h (\n   i`;\n"))
    (should (string-suffix-p template (indented (concat "@f () -> = ( \"open\n) " template))))))

(ert-deftest an-attribute-stays-with-its-extern-function ()
  (should (equal (indented "extern \"c\" {\n@a () -> int\n  #of_a\n#of_b\n@b () -> int\n}\n")
                 "extern \"c\" {\n    @a () -> int\n        #of_a\n    #of_b\n    @b () -> int\n}\n")))

(ert-deftest quotes-are-paired ()
  (visit "paired.ori" "")
  (electric-pair-local-mode)
  (execute-kbd-macro "f(\"a\", 'b', `c`, \"d")
  (should (equal (buffer-string) "f(\"a\", 'b', `c`, \"d\")")))

(ert-deftest imenu-motion-and-comments ()
  (visit "moved.ori" program)
  (should (equal (mapcar #'car (cdr (assoc "Function" (treesit-simple-imenu)))) '("setting" "is_ready" "bake")))
  (beginning-of-defun)
  (should (looking-at "@bake"))
  (comment-line 1)
  (should (looking-back "// @bake.*\n *" nil)))

(ert-deftest which-function-names-only-declarations ()
  (require 'which-func)
  (visit "named.ori" "impl P: Eq {\n    @m (self) -> int = f(name: here);\n}\nextern \"c\" {\n    @e (there: int) -> int;\n}\n")
  (dolist (case '(("here" . "P: Eq.m") ("there" . "e")))
    (goto-char (point-min))
    (search-forward (car case))
    (should (equal (which-function) (cdr case)))))

(ert-deftest the-project-file-marks-the-root ()
  (make-empty-file "~/project/.orifmt.toml" t)
  (make-directory "~/project/src")
  (visit "project/src/a.ori" "")
  (should (file-equal-p (project-root (project-current)) "~/project")))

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
