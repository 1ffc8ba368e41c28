export type InTurn = <T>(work: () => Promise<T>) => Promise<T>

/** Gives a function that starts each piece of work when the one before has ended, well or not. */
export function takeTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve()
  return (work) => {
    const done = last.then(work)
    last = done.catch(() => undefined)
    return done
  }
}
