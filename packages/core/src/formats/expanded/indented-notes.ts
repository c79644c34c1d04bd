// MkDocs reads the indented lines under `!!!`, `???` and `===` as Markdown, and emdd reads them as code.

import {visitType} from '@emdd/util/mdast'
import {failIfErrors} from '@emdd/util/messages'
import type {Code, Root} from 'mdast'
import {openingsIn} from 'micromark-extension-emdd/internal'
import type {VFile} from 'vfile'
import {runOf, withoutMarks} from '../markdown/values.js'
import {type Origin, originOf} from './origins.js'

const opensNote = /^[ \t>]*(?:!!!|\?\?\?|===)/m

export function checkIndentedNotes(tree: Root, file: VFile): void {
  const plugins = runOf(file)?.settings.plugins
  const earlierMessages = file.messages.length

  function report(
    {source: {parsedText}, start}: Origin,
    ruleId: string,
    reason: string,
    fatal = false
  ): void {
    const place = parsedText.locate(parsedText.lines.pointAt(start))
    const message = file.message(
      `These lines are indented, which makes them code to emdd, so ${reason}`,
      {ruleId, source: 'emdd', place}
    )
    Object.assign(message, {fatal, file: parsedText.frame.file.path ?? ''})
  }

  visitType(tree, 'code', (node) => {
    const origin = originOf(node)
    if (!origin || !isInNote(origin)) return
    const call = [...openingsIn(node.value)].find(({name}) => plugins?.has(name))

    if (call) {
      const reason = `\`@${call.name}\` does not run and is published as it is written. Put the call around the whole note or tab.`
      report(origin, 'indented-content', reason, /^\s*@end;/m.test(node.value))
    } else if (countSigns(node) > countSigns(origin.was as Code))
      report(
        origin,
        'unsafe-code',
        'a value in them is not escaped, and MkDocs will read it as markup. Move it out of the note or tab.'
      )
  })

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
