import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The server's folders, lowest first. Each imports only from those before it. */
const layers = [
  'preprocess',
  'syntax',
  'semantics',
  'cfg',
  'mips',
  'dataflow',
  'analyses',
  'interprocedural',
  'workspace',
  'features',
  'lsp',
  'cli',
];

/** Packages that only the named folders may import. */
const confined = [
  { regex: 'tree-sitter', folders: ['syntax'] },
  { regex: '^(node:)?(fs|child_process)(/|$)', folders: ['syntax', 'workspace'] },
  { regex: '^vscode-(languageserver|jsonrpc)', folders: ['lsp'] },
];

function layerRules(folder, index) {
  const higher = layers.slice(index + 1).map((name) => ({
    regex: `^(\\.\\./)+${name}/`,
    message: `${folder} lies below ${name}: have what it needs handed in through an interface.`,
  }));
  const packages = confined
    .filter(({ folders }) => !folders.includes(folder))
    .map(({ regex, folders }) => ({ regex, message: `Only for ${folders.join(' and ')}.` }));
  return {
    files: [`server/src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...higher, ...packages] }] },
  };
}

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{client,server,shared}/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  layers.map(layerRules),
  {
    files: ['{client,shared}/src/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/server/', message: 'Talk to the server through the protocol.' }] },
      ],
    },
  },
);
