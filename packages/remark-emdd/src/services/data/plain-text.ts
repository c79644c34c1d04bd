/** Without a byte-order mark or DOS's end mark, and with `\n` for every line end. */
export function plainText(text: string): string {
  const whole = text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n')
  return whole.endsWith('\x1A') ? whole.slice(0, -1) : whole
}
