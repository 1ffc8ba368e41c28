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
