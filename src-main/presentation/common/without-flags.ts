/** Messages are shared with the command line. The window has a control for each flag, so it and the reports leave their names out. */
export function withoutFlags(message: string): string {
  return message
    .replace(/ \(--[a-z-]+(, --[a-z-]+| "[^"]*")?\)/g, '')
    .replace(/ (Answer with|For lots or orders, give|Say which are with) --.*/, '')
    .replace(/--role "[^"]*"/g, 'the list under "Columns"')
    .replace(/--([a-z][a-z-]+)(?: (?:add|first|history)\b)?/g, (flag, name: string) =>
      name in CONTROLS ? `"${CONTROLS[name]}"` : flag,
    )
}

const CONTROLS: Record<string, string> = {
  from: 'From',
  to: 'To',
  start: 'First period',
  period: 'Periods are',
  aggregate: 'Add up to',
  duplicates: 'Duplicates',
  decimal: 'Decimal mark',
  'date-order': 'Dates',
  encoding: 'Code page',
  column: 'Columns',
  kind: 'The file holds',
  series: 'Product',
  site: 'Product',
  'min-remaining-days': 'Life left at sale',
}
