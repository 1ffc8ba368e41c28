import * as tables from '@e965/xlsx/dist/cpexcel.full.mjs'
import { expect, it } from 'vitest'
import { read, workbook } from './support'

const encoded = (codePage: number, text: string) => Buffer.from(tables.utils.encode(codePage, text) as number[])
const LANGUAGES = [
  'id',
  'tr',
  'pl',
  'hr',
  'cs',
  'fi',
  'hu',
  'ru',
  'uk',
  'el',
  'sv',
  'ro',
  'sw',
  'hi',
  'he',
  'vi',
  'ja',
  'ko',
  'zh',
  'lt',
  'lv',
  'ca',
]

it.each(LANGUAGES)('reads the months of %s, down and across', async (language) => {
  for (const month of ['long', 'short'] as const) {
    const format = new Intl.DateTimeFormat(language, { month, year: 'numeric', timeZone: 'UTC' })
    const labels = Array.from({ length: 12 }, (_, t) => format.format(Date.UTC(2027, 2 + t)))
    const forecast = labels.map((_, t) => t + 1)
    for (const file of [
      `Month;Forecast|${labels.map((label, t) => `${label};${t + 1}`).join('|')}`,
      `Item;${labels.join(';')}|A;${forecast.join(';')}`,
    ])
      expect((await read(file)).series, file).toMatchObject([{ period: 'month', start: '2027-03-01', forecast }])
  }
})

it('reads months without a year, and an expiry, in a rarer language', async () => {
  expect((await read('Item,Ocak,Şubat,Mart,Nisan|A,1,2,3,4', { start: '2027-01-01' })).series[0].forecast).toEqual([
    1, 2, 3, 4,
  ])
  expect(
    (await read('Item,Expiry,Qty|A,17 Agustus 2027,5|A,Des 2027,5', { kind: 'stock' })).lots.map(
      ({ expires }) => expires,
    ),
  ).toEqual(['2027-08-17', '2027-12-31'])
})

it.each([
  [1251, 'Парацетамол'],
  [866, 'Амоксициллин таблетки'],
  [936, '阿莫西林胶囊'],
  [950, '阿莫西林膠囊'],
  [932, 'アスピリン錠'],
  [949, '아스피린 정'],
  [1253, 'Παρακεταμόλη δισκία'],
  [1250, 'Maść żółta łagodząca'],
  [1254, 'Ağrı kesici şurup'],
  [1252, 'Crème'],
  [1252, 'Lösung 5 µg €'],
  [1252, 'Ampolla niño'],
])('detects code page %d by %s', async (codePage, name) => {
  const { series, warnings } = await read(encoded(codePage, `Product,2027-01,2027-02\n${name},100,110`))
  expect([series[0].name, warnings]).toEqual([name, [expect.stringContaining('--encoding')]])
})

it('reads the Cyrillic of Excel 95, whether or not the file states its code page', async () => {
  const name = 'Парацетамол'
  const file = workbook(
    {
      Plan: [
        ['Product', '2027-01', '2027-02'],
        ['x'.repeat(name.length), 1, 2],
      ],
    },
    'biff5',
  )
  encoded(1251, name).copy(file, file.indexOf('x'.repeat(name.length)))
  expect((await read(file)).series[0].name).toBe(name)
  expect((await read(file, { encoding: 'windows-1251' })).series[0].name).toBe(name)
  file.writeUInt16LE(1251, file.indexOf(Buffer.from([0x42, 0, 2, 0])) + 4)
  expect(await read(file)).toMatchObject({ series: [{ name }], warnings: [] })
})

it('takes no code or name for a month', async () => {
  const { lots } = await read('Report date,today|Item,Lot,Qty|VEL10,LIP 2027,1|SRP 20,RUJ 2027,2|TRA 30,STU 2027,3', {
    kind: 'stock',
  })
  expect(lots.map(({ item, lot }) => `${item}, ${lot}`)).toEqual([
    'VEL10, LIP 2027',
    'SRP 20, RUJ 2027',
    'TRA 30, STU 2027',
  ])
  expect((await read('Month,VEL10,SRP20|2027-01,1,2|2027-02,3,4')).series.map(({ name }) => name)).toEqual([
    'VEL10',
    'SRP20',
  ])
  expect((await read('Month,VEL10,SRP20,TRA30|2027-01,1,2,3|2027-02,3,4,5')).series[0].name).toBe('VEL10')
})
