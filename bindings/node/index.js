// @ts-check

const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..', '..');

module.exports = require('node-gyp-build')(root);
module.exports.name = 'ori';
module.exports.nodeTypeInfo = require('../../src/node-types.json');

for (const query of ['highlights', 'injections', 'locals', 'tags']) {
  const text = fs.readFileSync(path.join(root, 'queries', `${query}.scm`), 'utf8');
  module.exports[`${query.toUpperCase()}_QUERY`] = text;
}
