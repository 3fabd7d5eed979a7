;;; Saves an Ori file before and after eglot has connected.  -*- lexical-binding: t -*-

(require 'cl-lib)

(defun saved (text)
  (erase-buffer)
  (insert text)
  ;; `save-buffer' would turn an error of the hook into a message.
  (run-hooks 'before-save-hook)
  (save-buffer)
  (buffer-string))

(find-file (expand-file-name "~/a.ori"))
(cl-assert (eq major-mode 'ori-mode))
(cl-assert (equal (saved "a+b\n") "a+b\n") t)

;; `eglot-ensure' connects after the next command.
(run-hooks 'post-command-hook)
(cl-loop repeat 200 until (eglot-managed-p) do (accept-process-output nil 0.1))
(cl-assert (equal (saved "@f()->str=\"😀\"+b") "@f () -> str = \"😀\" + b;\n") t)
(princ "emacs: 2 passed, 0 failed\n")
