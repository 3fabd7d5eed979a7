; Where config.toml pairs no quotes.
[(byte_literal) (char_literal) (string_literal) (template_literal)] @string
[(comment) (doc_comment)] @comment.inclusive
