import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import hooks from 'eslint-plugin-react-hooks';
import unusedImports from 'eslint-plugin-unused-imports';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { zones } from './eslint.layers.mjs';

const forbid = (group, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
});

export default typescript.config(
  {
    ignores: [
      'dist',
      'strapi-server.js',
      '.apps',
      '.cache',
      'test-results',
      'demo/.*',
      'demo/build',
      'demo/types',
    ],
  },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { 'unused-imports': unusedImports },
    rules: {
      'unused-imports/no-unused-imports': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['core/**', 'server/**', 'admin/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [
        createNodeResolver({
          extensions: ['.ts', '.tsx'],
          alias: {
            '#host': [`${import.meta.dirname}/admin/host/v5`],
            '#listHost': [`${import.meta.dirname}/admin/host/v5/list`],
          },
        }),
      ],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { zones, basePath: import.meta.dirname }] },
  },
  {
    files: ['server/**'],
    ignores: ['server/host/**'],
    rules: forbid(['@strapi/*', 'knex'], 'Only server/host knows Strapi and its database.'),
  },
  {
    files: ['core/**'],
    rules: forbid(
      ['@strapi/*', 'react', 'knex', '**/server/**', '**/admin/**'],
      'core is plain TypeScript.',
    ),
  },
  {
    files: ['admin/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['admin/**'],
    ignores: ['admin/host/**'],
    rules: forbid(
      ['@strapi/strapi*', '@strapi/helper-plugin', 'react-router-dom', 'react-redux'],
      'Only admin/host knows the version of Strapi.',
    ),
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
