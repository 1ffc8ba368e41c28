/** The guard against a double click: while `action` is under way, asking for the same again only waits for it. */
export function onceAtATime<Input extends unknown[], Output>(
  action: (...input: Input) => Promise<Output>,
): (...input: Input) => Promise<Output> {
  const underWay = new Map<string, Promise<Output>>()
  return (...input) => {
    const key = JSON.stringify(input)
    if (!underWay.has(key))
      underWay.set(
        key,
        action(...input).finally(() => underWay.delete(key)),
      )
    return underWay.get(key)!
  }
}
