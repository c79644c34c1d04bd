/** JavaScript that gives a value as JSON would, and with its bigints. */
export function literal(value: unknown): string {
  let hasBigint = false

  const json = JSON.stringify(value, (_, member) => {
    hasBigint ||= typeof member === 'bigint'
    return typeof member === 'bigint' ? 0 : member
  })

  if (hasBigint) {
    // Each string is marked too, so that none can pass for a number.
    const marked = JSON.stringify(value, (_, it) =>
      typeof it === 'bigint' ? `n${it}` : typeof it === 'string' ? `s${it}` : it
    )
    const reviver =
      '(_, it) => typeof it !== "string" ? it : it[0] === "n" ? BigInt(it.slice(1)) : it.slice(1)'
    return `JSON.parse(${JSON.stringify(marked)}, ${reviver})`
  }

  // In an object literal, this key would set the prototype.
  const setsPrototype = typeof value === 'object' && json.includes('"__proto__"')
  return setsPrototype ? `JSON.parse(${JSON.stringify(json)})` : json
}
