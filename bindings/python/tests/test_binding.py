from unittest import TestCase

import tree_sitter_ori
from tree_sitter import Language, Parser, Query, QueryCursor


class Binding(TestCase):
    def test_the_grammar_parses_and_its_queries_match(self):
        language = Language(tree_sitter_ori.language())
        root = Parser(language).parse(b"@one () -> int = 1\n@two () -> int = 2").root_node
        self.assertFalse(root.has_error)
        names = QueryCursor(Query(language, tree_sitter_ori.TAGS_QUERY)).captures(root)["name"]
        self.assertEqual(sorted(name.text for name in names), [b"one", b"two"])
