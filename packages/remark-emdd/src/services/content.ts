import {describe, isRecord, noteSpelling, speltAs, textOf} from '@emdd/util/values'
import type {RootContent} from 'mdast'
import {Lines} from 'mdast-util-emdd/internal'
import type {ResolveOptions} from '../api/doc.js'
import {Fragment} from '../api/markup.js'
import type {ContentOrigin, PendingCall} from '../state/resolution.js'
import {atCall} from './call-texts.js'
import {membersOf} from './templates/placeholders.js'

/** `doc.resolve`. The nodes are copied and read each time that the result is placed. */
export function contentOf(
  pending: PendingCall,
  nodes: readonly RootContent[],
  {values, spellings = {}}: ResolveOptions
): Fragment {
  const {frame, scope, container} = pending
  const {budget, contents, contentOrigins, sentinels} = frame.resolution

  if (!Array.isArray(nodes) || !nodes.every((it) => isRecord(it) && typeof it.type === 'string'))
    throw new TypeError(
      `\`doc.resolve\` takes a list of nodes, such as \`call.children\`, not ${Array.isArray(nodes) ? 'a list of other things' : describe(nodes)}`
    )

  const writtenIn: ContentOrigin = (nodes[0] && contentOrigins.get(nodes[0])) ??
    container?.writtenIn ?? {
      frame,
      scope,
      lines: new Lines(''),
      locate: atCall(pending),
      isSource: false
    }
  const variables = values && membersOf('values', values, pending)

  for (const [name, written] of Object.entries(spellings))
    if (variables && typeof written === 'string')
      noteSpelling(variables, name, speltAs(variables[name], written))

  budget.countCall(frame.depth)

  const sourceOf = ({position}: RootContent) =>
    writtenIn.lines.text.slice(position?.start.offset ?? 0, position?.end.offset ?? 0)

  // Where only text can stand, as in code, it is its own source.
  const read = () =>
    sentinels.replace(nodes.map(sourceOf).join('\n\n'), ({interpolation}) =>
      textOf(interpolation?.read())
    )

  const fragment = writtenIn.isHtml
    ? new Fragment(
        'html',
        [
          nodes
            .map(sourceOf)
            .join('')
            .replace(/^@else:/, '@else():')
        ],
        {
          variables,
          runsCalls: true,
          origin: {file: writtenIn.frame.file, locate: writtenIn.locate},
          hasNoFile: writtenIn.folderUrl === undefined
        }
      )
    : new Fragment('markdown', [{written: '', read}], {variables, joins: true})
  contents.set(fragment, {nodes: [...nodes], writtenIn})
  return fragment
}
