import type {Options} from '@emdd/core'
import {readerOf, readSettings, type Settings} from '@emdd/core/internal'
import {type decode, encode} from '@emdd/util/text'
import type {Root} from 'mdast'
import {Lines} from 'mdast-util-emdd/internal'
import type {VFile} from 'vfile'
import {findParts, mayHoldMarkers, type Part, type Problem} from './markers.js'
import {runParts} from './run-parts.js'
import {readingOf} from './same-reading.js'
import {createPartWriter} from './write-part.js'

type Contents = Array<[Part, string]>

/**
 * A file's exact text with its parts up to date, and how many it has. After an error, which is
 * among the file's messages, it throws that or gives nothing.
 */
export async function syncText(
  file: VFile,
  {text, exact, encoding}: ReturnType<typeof decode>,
  options: Options,
  isAgain = false
): Promise<{text: string; parts: number} | undefined> {
  if (!mayHoldMarkers(text)) return {text: exact, parts: 0}
  const lines = new Lines(text)
  const earlierMessages = file.messages.length
  // The file is ordinary Markdown, and is read as GitHub reads it.
  const reader = readerOf(
    readSettings({builtins: [], engine: options.engine, limits: options.limits})
  )
  const parse = (value: string) => {
    file.value = value
    return reader.parse(file) as Root
  }

  function fail(ruleId: string, problems: Problem[]): undefined {
    for (const {offset, reason} of problems)
      file.message(reason, {place: lines.pointAt(offset), ruleId, source: 'emdd'}).fatal = true
  }

  const tree = parse(text)
  const {parts, problems} = findParts(tree, lines)
  if (problems.length > 0) return fail('invalid-marker', problems)
  if (parts.length === 0) return {text: exact, parts: 0}

  const settings = settingsOf(options)
  const results = await runParts(parts, {tree, lines}, file, settings)
  if (results.problems.length > 0) return fail('invalid-marker', results.problems)
  const writePart = createPartWriter(results, lines, file, settings)
  const contents: Contents = []

  for (const [part, result] of results.byPart) {
    const content = await writePart(part, result)
    if (typeof content !== 'string') problems.push(content)
    else if (encode(content, encoding)) contents.push([part, content])
    else {
      const lacking = [...content].find((character) => !encode(character, encoding))
      const reason = `This call gave \`${lacking}\`, which ${encoding} lacks. Save the file as UTF-8.`
      problems.push({offset: part.open.code.start, reason})
    }
  }

  if (problems.length > 0) return fail('invalid-result', problems)
  const synced = replaceParts(text, lines, contents)
  if (synced === text) return {text: exact, parts: parts.length}
  const syncedLines = new Lines(synced)
  const syncedTree = parse(synced)
  const again = findParts(syncedTree, syncedLines).parts
  const lost = firstLost(contents, again, syncedLines)
  if (lost) return fail('invalid-result', [{offset: lost.open.code.start, reason: hidesMarker}])
  // A part that a formatter has been over is left as it is.
  const changed = contents.filter(
    ([part], index) =>
      readingOf(part, tree, text) !== readingOf(again[index] ?? part, syncedTree, synced)
  )
  const result = replaceParts(exact, lines, changed)
  if (isAgain || parts.every((part, index) => isMidHtml(part) === isMidHtml(again[index] ?? part)))
    return {text: result, parts: parts.length}

  // A part's blank lines end the raw HTML that it stands in, so what follows is now read another way.
  file.messages.length = earlierMessages
  return syncText(
    file,
    {text: replaceParts(text, lines, changed), exact: result, encoding},
    options,
    true
  )
}

function isMidHtml({close: {node, from, to}}: Part): boolean {
  return [node.value.slice(0, from), node.value.slice(to)].every((side) => side.trim() !== '')
}

const hidesMarker =
  'With this result the markers would no longer be a pair. Close any comment, `pre` or other raw HTML that it opens.'

/** What shapes a whole page, or a page of HTML, is not for a part of a Markdown file. */
function settingsOf({
  remarkPlugins,
  rehypePlugins,
  handlers,
  transformUrl,
  ...rest
}: Options): Settings {
  return readSettings({
    ...rest,
    from: 'markdown',
    to: 'markdown',
    headingIds: false,
    highlight: false
  })
}

/** `target` is the text of `lines`, but may have a byte-order mark and other line ends. */
function replaceParts(target: string, lines: Lines, contents: Contents): string {
  const own = new Lines(target)
  const markSize = own.line(1).length - lines.line(1).length
  const offsetOf = (offset: number) => {
    const {line, column} = lines.pointAt(offset)
    return (own.point(line, column).offset ?? 0) + (line === 1 ? markSize : 0)
  }
  const lineEnds = /\r\n?|\n/g
  let result = ''
  let done = 0

  for (const [{open, close}, content] of contents) {
    if (content === lines.text.slice(open.end, close.start)) continue
    const start = offsetOf(open.end)
    lineEnds.lastIndex = start
    const [lineEnd = '\n'] = lineEnds.exec(target) ?? lineEnds.exec(target) ?? []
    result += target.slice(done, start) + content.replaceAll('\n', lineEnd)
    done = offsetOf(close.start)
  }

  return result + target.slice(done)
}

/** The first part that the next run would not find as it was written. */
function firstLost(contents: Contents, parts: Part[], lines: Lines): Part | undefined {
  return contents.find(([, content], index) => {
    const again = parts[index]
    return !again || lines.text.slice(again.open.end, again.close.start) !== content
  })?.[0]
}
