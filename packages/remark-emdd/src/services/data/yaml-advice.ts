import {Lines} from 'mdast-util-emdd/internal'

/** What to do about a fault at this offset, as a sentence with a space before it, if that can be told. */
export function adviceOnYaml(source: string, offset: number): string {
  const lines = new Lines(source)
  const {line} = lines.pointAt(offset)
  const near = [line, line + 1, line - 1].map((it) => (it > 0 ? lines.line(it).slice(0, 500) : ''))
  if (near.some((it) => /^ *\t[ \t]*\S/.test(it)))
    return ' YAML takes no tab in an indent. Use spaces.'
  const [, lead, value = ''] = /^(\s*(?:- +)?[\w-]+: +|\s*- +)(\S.*?)\s*$/.exec(near[0] ?? '') ?? []
  const closer = [near[0], near[2]].map(missingCloserIn).find(Boolean)
  if (closer) return ` A \`${closer}\` is missing.`
  const isWholeQuote = /^(?:"[^"\\]*"|'[^']*')$/.test(value)
  if (
    !lead ||
    isWholeQuote ||
    !/: |:$|^[@`%*!|>&]|^".*\\|^["'[{].*["'\]}].*[^\]}]$|^'.*'.*'$/.test(value)
  )
    return ''
  const text = value.replace(/^(["'])(.*)\1$/, '$2')
  return ` Put the value in quotes: \`${lead.trimStart()}${JSON.stringify(text)}\`.`
}

/** For a line whose value opens with a bracket that it does not close. */
function missingCloserIn(line = ''): string | undefined {
  const [, value = ''] = /^\s*(?:- +)*(?:[\w-]+: +)?([[{].*[^\s,[{])\s*$/.exec(line) ?? []
  const open: string[] = []

  for (const [it] of value.matchAll(/"[^"]*"|'[^']*'|[[\]{}]/g)) {
    if (it === '[' || it === '{') open.push(it === '[' ? ']' : '}')
    else if (it.length === 1 && open.at(-1) !== it) return open.at(-1)
    else if (it.length === 1) open.pop()
  }

  return open.at(-1)
}

/** Between two rules, this is more likely Markdown that happens to be YAML too. */
export function looksLikeContent(yaml: string): boolean {
  return (
    /^[ \t]*\n/.test(yaml) &&
    /^(?:#{1,6} \S.*|\[.*\]: .*|[A-Z].*[.?!])\n[ \t]*(?:\n|(?![\s\S]))/m.test(yaml)
  )
}
