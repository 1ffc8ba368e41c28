import { describe, expect, it } from 'vitest'
import { read, refusal } from './support'

const down = (labels: string[], header = 'Period') =>
  [`${header};Forecast`, ...labels.map((label, i) => `${label};${100 + 10 * i}`)].join('|')
const across = (labels: string[]) => `SKU;${labels.join(';')}|A;${labels.map((_, i) => 100 + 10 * i).join(';')}`

const SPELLINGS = {
  'month 2027-01-01': [
    '2027-01;2027-02;2027-03',
    '2027/1;2027/2;2027/3',
    '01/2027;02/2027;03/2027',
    '1-2027;2-2027;3-2027',
    '01.2027;02.2027;03.2027',
    '2027.01;2027.02;2027.03',
    '202701;202702;202703',
    '20270101;20270201;20270301',
    '2027M01;2027M02;2027M03',
    'M01 2027;M02 2027;M03 2027',
    'M 01.2027;M 02.2027;M 03.2027',
    '01/27;02/27;03/27',
    "Jan '27;Feb '27;Mar '27",
    'JAN27;FEB27;MAR27',
    '27-Jan;27-Feb;27-Mar',
    '2027 Jan;2027 Feb;2027 Mar',
    'January 2027;February 2027;March 2027',
    'Jänner 2027;Februar 2027;Mrz 2027',
    'janv.-27;févr.-27;mars-27',
    'enero de 2027;febrero de 2027;marzo de 2027',
    'gen-27;feb-27;mar-27',
    '01JAN2027;01FEB2027;01MAR2027',
    '1-Jan-27;1-Feb-27;1-Mar-27',
    'Jan 1st, 2027;Feb 1st, 2027;Mar 1st, 2027',
    '1er janvier 2027;1er février 2027;1er mars 2027',
    '01.01.2027;01.02.2027;01.03.2027',
    '1/1/27;2/1/27;3/1/27',
    '31/01/2027;28/02/2027;31/03/2027',
    '46388;46419;46447',
    'X2027.01;X2027.02;X2027.03',
    '2027年1月;2027年2月;2027年3月',
    '2027-01-01 00:00:00;2027-02-01 00:00:00;2027-03-01 00:00:00',
    '2027-01-01T00:00:00+09:00;2027-02-01T00:00:00+09:00;2027-03-01T00:00:00+09:00',
    '2026-12-31T23:00:00.000Z;2027-01-31T23:00:00.000Z;2027-02-28T23:00:00.000Z',
    '2027-01-31T23:59:59Z;2027-02-28T23:59:59Z;2027-03-31T23:59:59Z',
    '1/1/2027 12:00:00 AM;2/1/2027 12:00:00 AM;3/1/2027 12:00:00 AM',
    '2027-01-15;2027-02-15;2027-03-15',
    'Jan-27;2027-02-01;March 2027',
    '27-01-01;27-02-01;27-03-01',
  ],
  'quarter 2027-04-01': [
    '2027Q2;2027Q3;2027Q4',
    '2027-Q2;2027-Q3;2027-Q4',
    'Q2-27;Q3-27;Q4-27',
    '2Q27;3Q27;4Q27',
    '27Q2;27Q3;27Q4',
    'T2 2027;T3 2027;T4 2027',
    '2. Quartal 2027;3. Quartal 2027;4. Quartal 2027',
    '2ème trimestre 2027;3ème trimestre 2027;4ème trimestre 2027',
    'II trim 2027;III trim 2027;IV trim 2027',
    '2027-06-30;2027-09-30;2027-12-31',
    '01/04/2027;01/07/2027;01/10/2027',
    'Apr-Jun 2027;Jul-Sep 2027;Oct-Dec 2027',
  ],
  'week 2027-01-04': [
    '2027-W01;2027-W02;2027-W03',
    '2027W1;2027W2;2027W3',
    'KW 01/2027;KW 02/2027;KW 03/2027',
    'W 01.2027;W 02.2027;W 03.2027',
    'CW01 2027;CW02 2027;CW03 2027',
    'Week 1, 2027;Week 2, 2027;Week 3, 2027',
    'S01 2027;S02 2027;S03 2027',
    'Wk01-27;Wk02-27;Wk03-27',
    '04/01/2027;11/01/2027;18/01/2027',
    'w/c 4 Jan 2027;w/c 11 Jan 2027;w/c 18 Jan 2027',
    'Mon 1/4/2027;Mon 1/11/2027;Mon 1/18/2027',
    '2027-01-04/2027-01-10;2027-01-11/2027-01-17;2027-01-18/2027-01-24',
  ],
  'day 2027-02-27': [
    '2027-02-27;2027-02-28;2027-03-01',
    '27.02.27;28.02.27;01.03.27',
    'Saturday, February 27, 2027;Sunday, February 28, 2027;Monday, March 1, 2027',
  ],
}

describe.each([
  ['down', down],
  ['across', across],
])('periods %s', (_, layout) => {
  for (const [expected, spellings] of Object.entries(SPELLINGS)) {
    const [period, start] = expected.split(' ')
    it.each(spellings)(`${expected}: %s`, async (labels) => {
      expect((await read(layout(labels.split(';')))).series).toMatchObject([
        { period, start, forecast: [100, 110, 120] },
      ])
    })
  }

  it.each([
    ['FY27 P11;FY27 P12;FY28 P01', 'month'],
    ['011.2027;012.2027;001.2028', 'month'],
    ['FY27 Q4;FY28 Q1;FY28 Q2', 'quarter'],
    ['Q4 FY27;Q1 FY28;Q2 FY28', 'quarter'],
    ['FY27 Nov;FY27 Dec;FY27 Jan', 'month'],
    ['1 Nov;8 Nov;15 Nov', 'week'],
  ])('asks for the start of %s', async (labels, period) => {
    const file = layout(labels.split(';'))
    expect(await refusal(file)).toContain('--start')
    expect((await read(file, { start: '2027-11-01' })).series).toMatchObject([
      { period, start: '2027-11-01', forecast: [100, 110, 120] },
    ])
  })

  it.each(['Nov;Dec;Jan', '1;2;3', 'M1;M2;M3', 'Month 1;Month 2;Month 3'])(
    'reads %s in order, without dates',
    async (labels) => {
      const { series, warnings } = await read(layout(labels.split(';')))
      expect(series).toMatchObject([{ start: null, forecast: [100, 110, 120] }])
      expect(warnings.join()).toContain('--start')
    },
  )

  it.each([
    ['2027-01;2027-02;2027-02;2027-03', /2027-02.*duplicate.*--duplicates/],
    ['2027-01;2207-02;2027-03', /2207-02/],
    ['2027-01;Fbe 2027;2027-03', /Fbe 2027/],
    ['2027-01-31;2027-02-30;2027-03-31', /2027-02-30/],
    ['2027-W51;2027-W52;2027-W53;2028-W01', /2027-W53/],
    ['05/01/2027;05/02/2027;05/03/2027', /--date-order/],
    ['13/01/2027;01/14/2027;15/01/2027', /mix day first and month first/],
    ['2027-01-01;2028-01-01;2029-01-01', /missing/],
    ['2027-01-04;2027-01-18;2027-02-01', /missing/],
  ])('refuses %s', async (labels, message) => {
    expect(await refusal(layout(labels.split(';')))).toMatch(message)
  })

  it('sorts periods, and leaves their subtotals out', async () => {
    const { series } = await read(layout(['2027-03', '2027-02', '2027-01', 'Q1 2027', 'Total 2027', '2027']))
    expect(series).toMatchObject([{ start: '2027-01-01', forecast: [120, 110, 100] }])
  })
})

it('lets the header tell weeks from months', async () => {
  expect((await read(down(['202701', '202702', '202703'], 'Calendar week'))).series[0]).toMatchObject({
    period: 'week',
    start: '2027-01-04',
  })
  expect((await read(down(['202651', '202652', '202653', '202701']))).series[0]).toMatchObject({
    period: 'week',
    start: '2026-12-14',
  })
})

it('refuses a start in another month than the first label', async () => {
  expect(await refusal(down(['Nov', 'Dec', 'Jan']), { start: '2027-01-01' })).toMatch(/"Nov".*another month/)
})

it('plans over the range asked for, and ignores faults outside it', async () => {
  const file = 'Month,Forecast|2027-01,#REF!|2027-02,110|2027-03,120|2027-04,130'
  expect((await read(file, { from: '2027-02-10', to: '2027-03-01' })).series).toMatchObject([
    { start: '2027-02-01', forecast: [110, 120] },
  ])
  expect(await refusal(file, { from: '2030-01-01' })).toContain('outside the range')
})

it('shares weeks among months by their days, and drops the partial months', async () => {
  const weeks = Array.from({ length: 10 }, (_, i) => `2027-W${i + 4},70,7`)
  const { series, warnings } = await read(['Week,Forecast,SD', ...weeks].join('|'), { aggregate: 'month' })
  expect(series).toMatchObject([{ period: 'month', start: '2027-02-01', forecast: [280, expect.closeTo(310)] }])
  expect(series[0].errorSd![0]).toBeCloseTo(14)
  expect(warnings.join()).toMatch(/2027-01, 2027-04/)
})

it('adds working days up to weeks', async () => {
  const days = [4, 5, 6, 7, 8, 11, 12, 13, 14, 15].map((day) => `2027-01-${day},${day}`)
  expect((await read(['Date,Forecast', ...days].join('|'), { aggregate: 'week' })).series[0]).toMatchObject({
    start: '2027-01-04',
    forecast: [30, 65],
  })
})

it.each([
  ['add', 225],
  ['first', 110],
  ['last', 115],
] as const)('merges a duplicate by %s', async (duplicates, merged) => {
  expect((await read('Month,Forecast|2027-01,100|2027-02,110|2027-02,115', { duplicates })).series[0].forecast).toEqual(
    [100, merged],
  )
})
