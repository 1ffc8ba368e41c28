import { packages } from '../../package-lock.json'

/** The names of the packages that `roots` need, directly or not, as the lock resolves them. */
export function neededBy(roots: string[]) {
  const paths = new Set<string>()
  function visit(name: string, from: string) {
    const path = `${from && `${from}/`}node_modules/${name}`
    if (!(path in packages)) return void (from && visit(name, from.replace(/\/?node_modules\/(@[^/]+\/)?[^/]+$/, '')))
    if (paths.has(path)) return
    paths.add(path)
    const { dependencies, optionalDependencies } = packages[path]
    for (const needed of Object.keys({ ...dependencies, ...optionalDependencies })) visit(needed, path)
  }
  for (const name of roots) visit(name, '')
  return new Set([...paths].map((path) => path.split('node_modules/').at(-1)))
}
