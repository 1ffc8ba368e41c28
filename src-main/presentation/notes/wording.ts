/** For each kind, what turns its values into words. */
export type Wordings<Values, Words = string> = { [Kind in keyof Values]: (values: Values[Kind]) => Words }
