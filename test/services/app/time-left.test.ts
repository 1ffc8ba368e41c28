import { expect, it } from 'vitest'
import { createForecaster } from '../../../src-main/services/app/time-left'

it('tells the time left from the recent pace, not from a quick start', () => {
  const forecast = createForecaster()
  expect(forecast(1, 0.5)).toBeNull()
  const later = [2, 3, 4].map((seconds) => forecast(seconds, 0.5 + (seconds - 1) / 100))
  expect(later.map(Math.round)).toEqual([49, 48, 47])
  expect(forecast(9, 0.53)).toBeNull()
})
