import js from '@eslint/js'
import checkFile from 'eslint-plugin-check-file'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'

const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This layer runs without Node.' }
const electron = { regex: '^electron(-store)?($|/)', message: 'Only hosts/electron may import Electron.' }
const tensorflow = { regex: '^@tensorflow/', message: 'In the engine, only ppo/ may import TensorFlow.js.' }
const layers = (...names) => ({
  regex: `(^|/)(${names.join('|')})(/|$)`,
  message: 'Imports point down the layers: see docs/architecture.md.',
})
const fewPackages = {
  regex: '^(?!\\.|zod$|date-fns|@date-fns/)',
  allowTypeImports: true,
  message: 'The contract and the domain depend on zod and date-fns alone.',
}
const onlyShared = {
  regex: 'src-main/(?!(contract|domain|presentation)/)',
  message: 'The renderer may import the contract, the domain and the presentation only.',
}
const nodeButZlib = { ...node, regex: `(?!node:zlib$)${node.regex}` }
const onlyKernels = {
  regex: '^\\.\\./(?!\\.\\./)',
  message: 'kernels/ holds WebAssembly and its loaders, and no model.',
}
const above = ['services', 'hosts', 'src-renderer']
const aboveEngine = layers('presentation', 'importer', ...above)

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

export default typescript.config(
  { ignores: ['out', 'dist', 'test-output', 'src-main/engine/kernels/built'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: globals.node } },
  { files: ['src-renderer/**', 'test/e2e/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.ts'],
    plugins: { 'check-file': checkFile },
    rules: {
      'check-file/filename-naming-convention': ['error', { '**/*.ts': 'KEBAB_CASE' }, { ignoreMiddleExtensions: true }],
    },
  },
  forbid('src-main/contract/**/*.ts', fewPackages, layers('domain', 'presentation', 'engine', 'importer', ...above)),
  forbid('src-main/domain/**/*.ts', fewPackages, layers('presentation', 'engine', 'importer', ...above)),
  forbid('src-main/presentation/**/*.ts', node, electron, layers('engine', 'importer', ...above)),
  forbid('src-main/importer/**/*.ts', nodeButZlib, electron, layers('presentation', 'engine', ...above)),
  forbid('src-main/engine/**/*.ts', node, electron, tensorflow, aboveEngine),
  forbid('src-main/engine/ppo/**/*.ts', node, electron, aboveEngine),
  forbid('src-main/engine/kernels/*.ts', node, electron, tensorflow, aboveEngine, onlyKernels),
  forbid('src-main/services/**/*.ts', electron, layers('hosts', 'src-renderer')),
  forbid('src-main/hosts/{browser,cli}/**/*.ts', electron, layers('src-renderer')),
  forbid('src-renderer/**/*.{ts,vue}', node, electron, onlyShared),
  {
    files: ['src-main/{contract,domain,presentation,engine}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document', 'fetch'] },
  },
)
