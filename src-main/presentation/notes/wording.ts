/** For each kind, what turns its values into words. */
export type Wordings<Values, Words = string> = { [Kind in keyof Values]: (values: Values[Kind]) => Words }

export const amount = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 3 })

export const percent = (share: number): string => `${Number((share * 100).toFixed(1))}%`
