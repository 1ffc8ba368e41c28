export const AT_STAKE =
  'At stake is the price of the unmet demand, where a price or a cost of lost sales is given, and otherwise the cost of the units.'
