import js from '@eslint/js';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'srcdoc', 'createContextualFragment'];
const unbundled = [
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ImportExpression',
  'ImportDeclaration[specifiers.length=0]',
  'ExportDefaultDeclaration',
  'ExportAllDeclaration',
  'ExportSpecifier',
  'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
];

export default [
  js.configs.recommended,
  {
    rules: {
      // The type check knows the browser's globals, and finds undefined names.
      'no-undef': 'off',
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'max-lines': ['error', 200],
      'no-restricted-properties': [
        'error',
        ...markup.map((property) => ({ property, message: "Users' text must stay text: build elements with h()." })),
      ],
      'no-restricted-syntax': [
        'error',
        ...unbundled.map((selector) => ({
          selector,
          message: 'Bundle.java, which builds the report, takes only named imports and exported declarations.',
        })),
      ],
    },
  },
];
