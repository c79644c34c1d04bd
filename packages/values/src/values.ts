export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The text that a value stands for when it is woven or interpolated. */
export function textOf(value: unknown): string {
  if (value === undefined || value === null) return ''
  if (Array.isArray(value)) return value.map(textOf).join('')
  // Data may have no `toString`, or a member of that name.
  const isPlain =
    isRecord(value) &&
    (typeof value.toString !== 'function' || value.toString === Object.prototype.toString)
  return isPlain ? JSON.stringify(value) : String(value)
}

/** Name a value's kind for a message. */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value)
  if (Array.isArray(value)) return 'an array'
  const kind = typeof value === 'object' ? value.constructor?.name : typeof value
  const noun = !kind || kind === 'Object' ? 'object' : kind
  return `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`
}

/** Copy parsed data, with each string value and each key replaced. */
export function mapStrings(
  data: unknown,
  mapValue: (text: string) => unknown,
  mapKey: (key: string) => string = (key) => key
): unknown {
  if (typeof data === 'string') return mapValue(data)
  if (Array.isArray(data)) return data.map((item) => mapStrings(item, mapValue, mapKey))
  if (!isRecord(data) || Object.getPrototypeOf(data) !== Object.prototype) return data

  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [mapKey(key), mapStrings(value, mapValue, mapKey)])
  )
}
