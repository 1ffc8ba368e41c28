/** `wanted`, or `wanted 2`, `wanted 3` and so on. Case is ignored, as some file systems ignore it. */
export function unusedName(wanted: string, taken: string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()))
  let name = wanted
  for (let count = 2; used.has(name.toLowerCase()); count++) name = `${wanted} ${count}`
  return name
}
