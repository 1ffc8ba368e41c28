import { drawTable } from '../../src-main/hosts/cli/text'

export function printTable(title, header, rows) {
  console.log(
    `\n${drawTable({ title, columns: header.map((label) => ({ label, type: 'text' })), rows: rows.map((row) => row.map(String)) })}`,
  )
}

/** Runs the sections named in `wanted`, or else those of `usual`. Each gives `{ name, measured, target, met }` rows. */
export async function runSections(sections, wanted, usual = Object.keys(sections)) {
  const unknown = wanted.find((name) => !(name in sections))
  if (unknown) throw new Error(`"${unknown}" is not a section: use ${Object.keys(sections).join(', ')}.`)
  for (const name of wanted.length ? wanted : usual) {
    const checks = await sections[name]()
    printTable(
      `Targets: ${name}`,
      ['Check', 'Measured', 'Target', ''],
      checks.map((check) => [check.name, check.measured, check.target, check.met ? 'met' : 'MISSED']),
    )
    if (checks.some(({ met }) => !met)) process.exitCode = 1
  }
}

export const percent = (share) => `${(100 * share).toFixed(2)}%`
export const mean = (values) => values.reduce((a, b) => a + b) / values.length
export const atMost = (name, share, limit) => ({
  name,
  measured: percent(share),
  target: `at most ${percent(limit)}`,
  met: share <= limit,
})
export const atLeast = (name, share, limit) => ({
  name,
  measured: percent(share),
  target: `at least ${percent(limit)}`,
  met: share >= limit,
})
export const between = (name, value, low, high) => ({
  name,
  measured: value.toFixed(3),
  target: `${low} to ${high}`,
  met: value >= low && value <= high,
})
