import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Data moves one way, so a stage may import only the stages listed for it. */
const mayImport = {
  model: ['model', 'encoder'],
  encoder: [],
  sources: ['model', 'encoder'],
  scraper: ['model', 'scraper'],
  reconcile: ['model', 'encoder'],
  consumer: ['model', 'encoder'],
  edge: ['model', 'encoder', 'sources', 'scraper', 'reconcile', 'consumer'],
  cli: ['model', 'encoder', 'sources', 'scraper', 'reconcile', 'consumer', 'edge'],
  testing: ['model'],
  tools: ['model', 'encoder', 'sources', 'scraper', 'reconcile', 'consumer', 'edge', 'testing'],
};

const boundaries = (allow) => [
  'error',
  {
    allow,
    // The model's tests use sample databases, which take only their types from the model.
    ignoredCircularDependencies: [['@pmudb/testing', '@pmudb/model']],
    checkDynamicDependenciesExceptions: ['@pmudb/*'],
    depConstraints: Object.entries(mayImport).map(([stage, stages]) => ({
      sourceTag: `stage:${stage}`,
      onlyDependOnLibsWithTags: stages.map((name) => `stage:${name}`),
    })),
  },
];

export default defineConfig(
  { ignores: ['**/dist/', 'generated/', '.nx/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['bin/*.js'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/*.ts'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': boundaries([]),
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-properties': [
        'error',
        {
          property: 'localeCompare',
          message: 'Order must not depend on the locale: use compareText.',
        },
      ],
    },
  },
  {
    files: ['packages/{model,formula,catalog,scraper-*,reconcile,generator-*,metrics,diff}/src/**'],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^node:(fs|child_process|https?|net|os)',
              message:
                'Stages are pure: files and the network belong to sources, pipeline and cli.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['packages/*/samples/*.ts'],
    rules: { '@nx/enforce-module-boundaries': boundaries(['@pmudb/testing']) },
  },
  {
    files: ['**/*.test.ts'],
    rules: {
      '@nx/enforce-module-boundaries': boundaries(['@pmudb/testing']),
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
