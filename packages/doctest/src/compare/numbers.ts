const number = /(?<![\w.])-?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?/gi

/** Write each number in `actual` as `expected` does, if it is that float to the precision written. */
export function alignNumbers(expected: string, actual: string): string {
  const wanted = expected.match(number) ?? []
  // An ellipsis may stand for some numbers, and then each one waits for the next that fits.
  const isOneToOne = wanted.length === actual.match(number)?.length
  let next = 0

  return actual.replace(number, (found) => {
    const written = wanted[next]
    const fits = written !== undefined && (written === found || isClose(written, Number(found)))
    if (fits || isOneToOne) next++
    return fits ? written : found
  })
}

/** The digits that are written may have been rounded, or cut off. */
function isClose(written: string, value: number): boolean {
  const [, fraction, exponent] = /(?:\.(\d*))?(?:e(.+))?$/i.exec(written) ?? []
  if (fraction === undefined && exponent === undefined) return false
  const unit = 10 ** (Number(exponent ?? 0) - (fraction?.length ?? 0))
  const excess = ((value - Number(written)) / unit) * (written.startsWith('-') ? -1 : 1)
  return excess > -0.500001 && excess < 0.999999
}
