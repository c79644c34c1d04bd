// Other tools have blocks that emdd does not know, such as `!!! note` in MkDocs. A condition in one is not read, and would publish what it hides.

import {visitType} from '@emdd/util/mdast'
import {failIfErrors} from '@emdd/util/messages'
import type {Code, Html, Paragraph, Root} from 'mdast'
import {openingsIn} from 'micromark-extension-emdd/internal'
import type {VFile} from 'vfile'
import {runOf, withoutMarks} from '../markdown/values.js'
import {type Origin, originOf} from './origins.js'

const opensNote = /^[ \t>]*(?:!!!|\?\?\?|===|\/\/\/|:[ \t:]|<(?!\/|!|pre|script))/m
const opener = /(?<=^[ \t>]*)@if[ \t]*\(.*:\s*$/m
const closer = /^[ \t>]*@end;/m

const indented = 'These lines are indented, which makes them code to emdd, so'

export function checkUnreadBlocks(tree: Root, file: VFile): void {
  const plugins = runOf(file)?.settings.plugins
  const earlierMessages = file.messages.length

  function report(
    {source: {parsedText}, start}: Origin,
    ruleId: string,
    reason: string,
    fatal = false
  ): void {
    const place = parsedText.locate(parsedText.lines.pointAt(start))
    const message = file.message(reason, {ruleId, source: 'emdd', place})
    Object.assign(message, {fatal, file: parsedText.frame.file.path ?? ''})
  }

  visitType(tree, 'code', (node) => {
    const origin = originOf(node)
    if (!origin || !isInNote(origin)) return
    const call = [...openingsIn(node.value)].find(({name}) => plugins?.has(name))

    if (call) {
      const reason = `${indented} \`@${call.name}\` does not run and is published as it is written. Put the call around the whole note or tab, or if it is meant as code, into a fence.`
      report(origin, 'indented-content', reason, /^\s*@end;/m.test(node.value))
    } else if (countSigns(node) > countSigns(origin.was as Code))
      report(
        origin,
        'unsafe-code',
        `${indented} a value in them is not escaped, and the next tool may read it as markup. Move it out of the note or tab.`
      )
  })

  function checkText(node: Html | Paragraph): void {
    const origin = originOf(node)
    if (!origin || !plugins?.has('if')) return
    const {source, start, end} = origin
    const text = source.text.slice(start, end)
    const index = text.search(opener)
    if (index === -1 || !closer.test(source.text.slice(start + index))) return
    // In a comment or a `pre` it is meant as text, and has no warning.
    const {line} = source.parsedText.locate(source.parsedText.lines.pointAt(start + index))
    if (!file.messages.some((it) => it.ruleId === 'malformed-call' && it.line === line)) return
    const reason =
      'This `@if` is read as text, so its content would be published. Put it at the margin after a blank line, with nothing before its `(` or after its `:`. To show it as text, write `\\@if`.'
    report({...origin, start: start + index}, 'malformed-call', reason, true)
  }

  if (String(file).includes('@'))
    for (const type of ['html', 'paragraph'] as const) visitType(tree, type, checkText)
  failIfErrors(file, earlierMessages)
}

function isInNote({source: {text}, start, previous}: Origin): boolean {
  return (
    /[ \t]/.test(text.charAt(start)) && opensNote.test(text.slice(previous?.start ?? start, start))
  )
}

function countSigns({value}: Code): number {
  return withoutMarks(value).match(/[<[`*{]/g)?.length ?? 0
}
