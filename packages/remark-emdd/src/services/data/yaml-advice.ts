import {Lines} from 'mdast-util-emdd/internal'

/** What to do about a fault at this offset, as a sentence with a space before it, if that can be told. */
export function adviceOnYaml(source: string, offset: number): string {
  const lines = new Lines(source)
  const {line} = lines.pointAt(offset)
  const near = [line, line + 1, line - 1].map((it) => (it > 0 ? lines.line(it).slice(0, 500) : ''))
  if (near.some((it) => /^ *\t[ \t]*\S/.test(it)))
    return ' YAML takes no tab in an indent. Use spaces.'
  const [, lead, value = ''] = /^(\s*(?:- +)?[\w-]+: +|\s*- +)(\S.*?)\s*$/.exec(near[0] ?? '') ?? []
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

/** Between two rules, this is more likely Markdown that happens to be YAML too. */
export function looksLikeContent(yaml: string): boolean {
  return (
    /^[ \t]*\n/.test(yaml) &&
    /^(?:#{1,6} \S.*|\[.*\]: .*|[A-Z].*[.?!])\n[ \t]*(?:\n|(?![\s\S]))/m.test(yaml)
  )
}
