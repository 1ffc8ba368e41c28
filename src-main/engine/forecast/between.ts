/** 0 up to `from`, and 1 from `to`. Evidence is weighed this way so that no forecast jumps at a threshold. */
export const between = (value: number, [from, to]: number[]): number =>
  Math.max(0, Math.min(1, (value - from) / (to - from)))
