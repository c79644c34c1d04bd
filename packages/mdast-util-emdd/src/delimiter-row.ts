/** Whether some line could make a table of the line above it. */
export function hasDelimiterRow(text: string): boolean {
  return text.match(/^[ \t>|:]*-[ \t|:-]*\r?$/gm)?.some((line) => /[|:]/.test(line)) ?? false
}
