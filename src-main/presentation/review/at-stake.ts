export const AT_STAKE =
  'Unmet demand is valued at the price or the cost of a lost sale, where one is given. All else is at cost.'
