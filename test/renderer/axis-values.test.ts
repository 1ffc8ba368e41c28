import { expect, it } from 'vitest'
import { SCENARIO_FIELDS } from '../../src-main/presentation/fields'
import { numberWriting } from '../../src-renderer/controls/locale-number'
import { readValues } from '../../src-renderer/experiments/axis-values'

function read(path, text, locale = 'en') {
  const field = SCENARIO_FIELDS.find((each) => each.path === path)
  return readValues(field, { path, text, ticked: [] }, numberWriting(locale))
}

it("reads a sweep's values as the locale writes them", () => {
  expect(read('costs.lostSale', '10, 1,000; 2.5; 10').values).toEqual([10, 1000, 2.5])
  expect(read('costs.lostSale', '0,5; 1.000', 'de').values).toEqual([0.5, 1000])
  expect(read('minFillRate', '99.8%; 7; none').values).toEqual([0.998, 0.07, null])
  expect(read('costs.byBatches', '0/5/8; 0/10').values).toEqual([
    [0, 5, 8],
    [0, 10],
  ])
})

it('names the value that it cannot read', () => {
  expect(read('costs.lostSale', '10,50').fault).toContain('“10,50” is not a number')
  expect(read('supply.leadTime', '1; 2.5').fault).toContain('“2.5” is not a whole number')
  expect(read('supply.leadTime', 'none').fault).toContain('“none”')
})
