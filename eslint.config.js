import js from '@eslint/js'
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
const onlyZod = { regex: '^(?!\\.|zod$)', allowTypeImports: true, message: 'The contract depends on zod alone.' }
const onlyContract = { regex: 'src-main/(?!contract/)', message: 'The renderer may import the contract only.' }
const aboveEngine = layers('services', 'hosts', 'src-renderer')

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
  forbid('src-main/contract/**/*.ts', onlyZod, layers('engine', 'services', 'hosts', 'src-renderer')),
  forbid('src-main/engine/**/*.ts', node, electron, tensorflow, aboveEngine),
  forbid('src-main/engine/ppo/**/*.ts', node, electron, aboveEngine),
  forbid('src-main/services/**/*.ts', electron, layers('hosts', 'src-renderer')),
  forbid('src-main/hosts/{browser,cli}/**/*.ts', electron, layers('src-renderer')),
  forbid('src-renderer/**/*.{ts,vue}', node, electron, onlyContract),
  {
    files: ['src-main/{contract,engine}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document', 'fetch'] },
  },
)
