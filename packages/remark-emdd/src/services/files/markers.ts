interface Marker {
  isEnd: boolean
  label: string
  /** What is before its `#`. */
  prefix: string
  /** As in `# region`, which prose in a comment may start with too. */
  isSpaced: boolean
}

// A comment of any language: only punctuation may come before the marker.
const markerLine =
  /^([^\w\n]*)(?:#|(#[ \t]+|\/\/[ \t]*))(end)?region(?:[ \t]+(.*?))??[ \t]*(?:-->|\*\/\}?|\*\)|#\}|%>)?[ \t]*$/
/** The rest of a selector, of a private field or of a string. */
const isCode = /^[=:({>+~,.]|\{|,$/

export const markdownExtension = /\.(?:md|mdx|emdd|markdown)$/i

/** The lines of a file that open or close a region. `wanted` is the name that is looked for. */
export function findMarkers<Line extends {text: string}>(
  lines: Line[],
  wanted: string,
  path: string
): Map<Line, Marker> {
  const isStylesheet = /\.(?:css|less|s[ac]ss)$/i.test(path)
  const inFence = markdownExtension.test(path) ? fencedAmong(lines) : undefined
  let found: Array<[Line, Marker]> = []

  for (const line of lines) {
    const match =
      line.text.length < 1000 && line.text.includes('region') && markerLine.exec(line.text)
    if (!match) continue
    const [, prefix = '', spaced, end, label = ''] = match
    const isSelector = isStylesheet && !spaced && !/\/[*/]/.test(prefix)
    if (isSelector || isCode.test(label) || /["`]/.test(prefix)) continue
    found.push([
      line,
      {isEnd: Boolean(end), label: label.normalize(), prefix, isSpaced: Boolean(spaced)}
    ])
  }

  if (/\.pyi?$/i.test(path)) {
    const quoted = inLongStrings(lines)
    if (!found.some(([line, {label}]) => label === wanted && quoted.has(line)))
      found = found.filter(([line]) => !quoted.has(line))
  }

  // In Markdown the rest are headings and examples, unless it is one of those that is wanted.
  if (inFence) {
    const isInItem = found.some(([{text}, {label}]) => label === wanted && /^\s/.test(text))
    const isIndented = ({text}: Line) => !isInItem && /^(?: {4}|\t)/.test(text)
    const own = found.filter(
      ([line, {prefix}]) =>
        !inFence.has(line) && !isIndented(line) && /<!--|\/\*|\[\/\/\]/.test(prefix)
    )
    const others = found.filter(([line, {isSpaced}]) => inFence.has(line) || !isSpaced)
    const has = (some: typeof found) => some.some(([, {label}]) => label === wanted)
    found = has(own) || !has(others) ? own : others
  }

  const ends = found.filter(([, {isEnd}]) => isEnd).length
  const hasCommentedEnd = found.some(([, {isEnd, prefix}]) => isEnd && prefix.trim())
  const hasSpacedEnd = found.some(([, {isEnd, isSpaced}]) => isEnd && isSpaced)
  // Where some are never closed, those that look least like markers are none.
  const isProse = ({isEnd, isSpaced, label, prefix}: Marker) =>
    !isEnd &&
    label !== wanted &&
    (isSpaced ? !hasSpacedEnd || /\s/.test(label) : !prefix.trim() && hasCommentedEnd)
  return new Map(found.length > ends * 2 ? found.filter(([, it]) => !isProse(it)) : found)
}

/** The lines that start within triple quotes. */
function inLongStrings<Line extends {text: string}>(lines: Line[]): Set<Line> {
  const quoted = new Set<Line>()
  let open = ''

  for (const line of lines) {
    if (open) quoted.add(line)
    for (const [quotes] of open || !/^\s*#/.test(line.text) ? line.text.matchAll(/"{3}|'{3}/g) : [])
      open = open === quotes ? '' : open || quotes
  }

  return quoted
}

/** The lines from each opening fence up to its closing one. */
export function fencedAmong<Line extends {text: string}>(lines: Line[]): Set<Line> {
  const fenced = new Set<Line>()
  let open = ''

  for (const line of lines) {
    const [, fence = '', rest = ''] =
      /^[ \t>*+\d.)-]*(`{3,}(?!.*`)|~{3,})(.*)/.exec(line.text) ?? []
    if (!open) open = fence
    else if (fence.startsWith(open) && !rest.trim()) open = ''
    if (open) fenced.add(line)
  }

  return fenced
}
