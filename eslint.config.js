import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const CORES = ['compiler', 'prodos', 'vm', 'common'];

/** A core works on bytes and strings handed to it, so that it runs in a browser and without a file system. */
function core(folder) {
  const outside = [...CORES.filter((other) => other !== folder && other !== 'common'), 'cli', 'scripts'];
  const patterns = [
    { regex: '^(node:|fs-extra$)', message: 'Only cli/ and scripts/ may use the host.' },
    { regex: `^(\\.\\./)+(${outside.join('|')})/`, message: 'Only cli/ joins the cores.' },
  ];
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-console': 'error',
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document'],
      'no-restricted-imports': ['error', { paths: builtinModules, patterns }],
    },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'release/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  CORES.map(core),
);
