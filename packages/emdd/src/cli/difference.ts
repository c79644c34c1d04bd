import {structuredPatch} from 'diff'

/** Finding the shortest difference takes time by the square of its length. */
const maxEditLength = 2000

/** A unified diff, whatever the line ends. */
export function differenceOf(path: string, before: string, after: string): string {
  const [old = '', now = ''] = [before, after].map((text) =>
    text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  )
  const patch = structuredPatch(path, path, old, now, '', '', {context: 3, maxEditLength})
  const lines = patch?.hunks.flatMap(({oldStart, oldLines, newStart, newLines, lines}) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines
  ]) ?? [`More than ${maxEditLength} lines differ.`]

  // A stranger's text must not steer the terminal.
  return `${[`--- ${path}`, `+++ ${path}`, ...lines].join('\n').replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')}\n`
}
