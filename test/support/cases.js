import {readFileSync} from 'node:fs'

/** Read a file of cases, in the format that the head of `cases/calls.txt` gives. */
export function readCases(url) {
  const [, ...chunks] = readFileSync(url, 'utf8').split(/^=== /m)

  return chunks.map((chunk) => {
    const [opening, ...sections] = chunk.split(/^--- (?=html$|warning |error )/m)
    const [title, ...lines] = opening.split('\n')
    const html = sections.find((section) => section.startsWith('html\n'))

    return {
      title,
      source: lines.join('\n'),
      html: html?.slice('html\n'.length),
      messages: sections.filter((it) => it !== html).map((it) => it.trim())
    }
  })
}
