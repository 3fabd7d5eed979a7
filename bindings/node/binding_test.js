const assert = require('node:assert');
const { test } = require('node:test');
const Parser = require('tree-sitter');
const ori = require('.');

test('the grammar parses and its queries match', () => {
  const parser = new Parser();
  parser.setLanguage(ori);
  const root = parser.parse('@one () -> int = 1\n@two () -> int = 2').rootNode;
  assert.strictEqual(root.hasError, false);
  const names = new Parser.Query(ori, ori.TAGS_QUERY).captures(root).filter(it => it.name === 'name');
  assert.deepStrictEqual(names.map(it => it.node.text), ['one', 'two']);
});
