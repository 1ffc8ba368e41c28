import { FileMatcher } from 'app-builder-lib/out/fileMatcher'
import { validateConfiguration } from 'app-builder-lib/out/util/config/config'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { preProcessFile } from 'typescript'
import { expect, it } from 'vitest'
import settings from '../../electron-builder.json'
import manifest from '../../package.json'
import { neededBy } from './packages'

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())

/** The builder's own matching of its patterns. */
function matcher(patterns: string[]) {
  const filter = new FileMatcher(resolve('.'), '', (pattern) => pattern, patterns).createFilter()
  return (path: string) => filter(resolve(path), statSync(path))
}
// The builder adds package.json and the dependencies itself, subject to the exclusions.
const isPacked = matcher(['package.json', 'node_modules/**', ...settings.files])
const isUnpacked = matcher(settings.asarUnpack)

const importsOf = (path: string) =>
  preProcessFile(readFileSync(path, 'utf8'), true, true).importedFiles.map(({ fileName }) => fileName)
const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/]+/.exec(specifier)![0]

it("has settings that fit the builder's schema", async () => {
  const validate = (config: object) => validateConfiguration(structuredClone(config), { isEnabled: false } as never)
  await expect(validate(settings)).resolves.toBeUndefined()
  await expect(validate({ ...settings, electronFuses: { runAsNod: false } })).rejects.toThrow()
})

it('installs for one user on Windows, and turns off the fuses that run foreign code', () => {
  expect(settings).toMatchObject({
    win: { target: ['nsis', 'portable'] },
    nsis: { perMachine: false },
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      onlyLoadAppFromAsar: true,
    },
  })
})

it('unpacks each launch of the portable program apart, and starts the AppImage with its sandbox', () => {
  // The builder's manual says `false`, but its code then names one folder for all launches, as it does by default.
  const builder = readFileSync('node_modules/app-builder-lib/out/targets/nsis/NsisTarget.js', 'utf8')
  expect(builder).toContain('if (typeof unpackDirName === "string" || !unpackDirName)')
  expect(settings).toMatchObject({ portable: { unpackDirName: true }, appImage: { executableArgs: [] } })
})

it('packs every package that the app needs, and none that only native TensorFlow needs', () => {
  const needed = neededBy(Object.keys(manifest.dependencies))
  const filter = new FileMatcher(resolve('.'), '', (pattern) => pattern, ['**/*', ...settings.files]).createFilter()
  for (const name of new Set([...needed, ...neededBy(['@tensorflow/tfjs-node'])])) {
    for (const folder of ['node_modules', 'node_modules/pdfmake/node_modules']) {
      const packed = filter(resolve(folder, name, 'index.js'), statSync('package.json'))
      expect([name, packed]).toEqual([name, needed.has(name)])
    }
  }
})

it('has an icon large enough for every platform', () => {
  const png = readFileSync(settings.icon)
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1024, 1024])
})

it('packs all that is built', () => {
  const built = filesIn('out')
  expect(built).toEqual(
    expect.arrayContaining(
      [manifest.main, 'out/main/worker.js', 'out/preload/preload.cjs', 'out/renderer/index.html'].map((path) =>
        join(path),
      ),
    ),
  )
  expect(built.filter((path) => !isPacked(path))).toEqual([])
})

it('imports only what is packed, and uses every dependency', () => {
  const packages = new Set<string>()
  for (const bundle of filesIn('out/main')) {
    for (const specifier of importsOf(bundle)) {
      if (specifier.startsWith('.')) expect(isPacked(join(dirname(bundle), specifier))).toBe(true)
      else if (!isBuiltin(specifier) && specifier !== 'electron') packages.add(packageOf(specifier))
    }
  }
  // The fonts are opened by path.
  expect([...packages, 'dejavu-fonts-ttf'].sort()).toEqual(Object.keys(manifest.dependencies).sort())
})

it('leaves workers, WebAssembly and fonts outside the archive', () => {
  const needed = [
    'package.json',
    ...filesIn('out/main'),
    'node_modules/piscina/dist/worker.js',
    'node_modules/@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm',
    'node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  ]
  expect(needed.filter((path) => !isPacked(path) || !isUnpacked(path))).toEqual([])
})
