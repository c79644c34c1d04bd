import type {FenceInfo} from './fence-info.js'

type Ranges = FenceInfo['ranges']

const magicComment =
  /^\s*(?:\/\/|#|--|%|;|\{?\/\*|<!--)\s?highlight-(next-line|start|end)\s*(?:\*\/\}?|-->)?\s*$/

/** Take out the comments with which Docusaurus marks lines. */
export function readMagicComments(code: string): {code: string; ranges: Ranges} {
  if (!code.includes('highlight-')) return {code, ranges: []}
  const lines: string[] = []
  const ranges: Ranges = []
  let open: [number, number] | undefined

  for (const line of code.split('\n')) {
    const kind = line.length < 200 ? magicComment.exec(line)?.[1] : undefined
    const next = lines.length + 1

    if (!kind) lines.push(line)
    else if (kind === 'next-line') ranges.push([next, next])
    else if (kind === 'start' && !open) {
      open = [next, Infinity]
      ranges.push(open)
    } else if (kind === 'end' && open) {
      open[1] = lines.length
      open = undefined
    }
  }

  return {code: lines.join('\n'), ranges}
}

/** As rustdoc and mdBook do: `# ` hides a line, and `##` at its start is a `#`. */
export function withoutHiddenLines(code: string): string {
  return code
    .split('\n')
    .filter((line) => !/^\s*#(?: |$)/.test(line))
    .map((line) => line.replace(/^(\s*)##/, '$1#'))
    .join('\n')
}
