// Compiles the AssemblyScript kernels into modules of base64 text, so that the engine loads them without a file system.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const kernels = fileURLToPath(new URL('../src-main/engine/kernels/', import.meta.url))
const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory']
// The compiler warns of vectors in any exported function, though those of shared/ never leave the module.
FLAGS.push('--disableWarning', '112')

const sources = readdirSync(`${kernels}assembly`, { recursive: true })
const changedAt = Math.max(...sources.map((name) => statSync(`${kernels}assembly/${name}`).mtimeMs))

mkdirSync(`${kernels}built`, { recursive: true })
for (const name of readdirSync(`${kernels}assembly`).filter((file) => file.endsWith('.ts'))) {
  const target = `${kernels}built/${name}`
  if (existsSync(target) && statSync(target).mtimeMs > changedAt) continue
  const { default: asc } = await import('assemblyscript/asc')
  const { error } = await asc.main([name, '--baseDir', `${kernels}assembly`, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_, bytes) => writeFileSync(target, `export default '${Buffer.from(bytes).toString('base64')}'\n`),
  })
  if (error) process.exit(1)
}
