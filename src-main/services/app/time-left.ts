/**
 * Gives a function that takes each reading of a run's progress, and answers with the seconds left, or null while it
 * cannot tell. It goes by the pace of the latest half of the time, because a run's quick parts come first.
 */
export function createForecaster(): (seconds: number, fraction: number) => number | null {
  const readings = [{ seconds: 0, fraction: 0 }]
  return (seconds, fraction) => {
    while (readings.length > 1 && readings[1].seconds <= seconds / 2) readings.shift()
    readings.push({ seconds, fraction })
    const pace = (fraction - readings[0].fraction) / (seconds - readings[0].seconds)
    return seconds >= 2 && pace > 0 ? (1 - fraction) / pace : null
  }
}
