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

(require 'project)
(require 'seq)
(require 'subr-x)
(require 'treesit)
(require 'ori-ts-indent)
(require 'ori-ts-syntax)
(require 'ori-ts-words)

(declare-function eglot-format-buffer "eglot")
(declare-function eglot-managed-p "eglot")
(defvar eglot-server-programs)

(defgroup ori nil
  "Support for the Ori language."
  :group 'languages)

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

;;;; Colours

(defconst ori-ts-mode--brackets '("(" ")" "[" "]" "{" "}"))

(defconst ori-ts-mode--delimiters '("," ";" ":" "::" "."))

(defconst ori-ts-mode--operators
  (seq-difference ori-ts--symbols
                  (append ori-ts-mode--brackets ori-ts-mode--delimiters '("#" "#!" "#[" "$")))
  "Every symbol but brackets, delimiters and the signs that begin a name.")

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
   `([,@ori-ts--keywords (ffi_modifier) (visibility_modifier) (self)] @font-lock-keyword-face)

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
   `([,@ori-ts-mode--brackets] @font-lock-bracket-face)

   :language 'ori :feature 'delimiter
   `([,@ori-ts-mode--delimiters] @font-lock-delimiter-face)))

;;;; The mode

(defconst ori-ts-mode--imenu
  '(("Function" "\\`\\(?:function_declaration\\|function_signature\\|extern_function\\)\\'" nil nil)
    ("Type" "\\`type_declaration\\'" nil nil)
    ("Trait" "\\`trait_declaration\\'" nil nil)
    ("Impl" "\\`\\(?:impl\\|extend\\)_declaration\\'" nil nil)
    ("Constant" "\\`constant_declaration\\'" nil nil)))

(defconst ori-ts-mode--defun-regexp
  (rx bos
      (or (seq (or "capset" "constant" "extend" "function" "impl" "trait" "type") "_declaration")
          "extern_block" "extern_function" "function_signature")
      eos)
  "Matches the kinds of node that are declarations.")

(defun ori-ts-mode--defun-name (node)
  "Return the name of NODE, or what it implements, if it is a declaration.
Emacs asks about every node around point, and joins the answers."
  (when (string-match-p ori-ts-mode--defun-regexp (treesit-node-type node))
    (let ((field-text (lambda (field)
                        (when-let* ((child (treesit-node-child-by-field-name node field)))
                          (treesit-node-text child t)))))
      (or (funcall field-text "name")
          (when-let* ((parts (seq-keep field-text '("type" "trait"))))
            (string-join parts ": "))))))

(defun ori-ts-mode--find-project (directory)
  "Return the project of the `.orifmt.toml' at or above DIRECTORY.
Eglot gives its root to the server, which looks for references there."
  (when-let* ((root (locate-dominating-file directory ".orifmt.toml")))
    (cons 'transient root)))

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
              syntax-propertize-function #'ori-ts-syntax-propertize
              indent-tabs-mode nil
              indent-line-function #'ori-ts-indent-line
              indent-region-function #'ori-ts-indent-region)
  (add-hook 'electric-indent-functions #'ori-ts-indent-after-p nil t)
  (add-hook 'before-save-hook #'ori-ts-mode--format nil t)
  ;; It comes last, so that a repository stays the project where there is one.
  (add-hook 'project-find-functions #'ori-ts-mode--find-project 90 t)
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
                treesit-defun-type-regexp ori-ts-mode--defun-regexp)
    (treesit-major-mode-setup)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.ori\\'" . ori-ts-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '((ori-ts-mode :language-id "ori") "ori-ts-fmt" "--lsp")))

(provide 'ori-ts-mode)

;;; ori-ts-mode.el ends here
