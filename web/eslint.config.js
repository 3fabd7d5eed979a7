import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['dist', 'target'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { files: ['test/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
