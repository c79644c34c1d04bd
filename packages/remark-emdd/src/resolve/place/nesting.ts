import {exceeded} from '@emdd/limits'
import type {Locator} from '@emdd/util/text'
import {type Call, Lines} from 'mdast-util-emdd/internal'
import type {Fragment, FragmentOptions, Interpolation} from '../../api/markup.js'
import {unknownValues} from '../../services/templates/placeholders.js'
import {valueAt} from '../../state/declared-template.js'
import type {ContentOrigin, Frame, ParsedText, PendingCall} from '../../state/resolution.js'
import {type Scope, unknown, withArguments, withValues} from '../../state/scope.js'

export function checkDepth({frame, node}: PendingCall): void {
  const {maxDepth} = frame.resolution.settings.limits
  if (frame.depth < maxDepth) return

  throw exceeded(
    'maxDepth',
    `Calls are nested more than ${maxDepth} deep here, last in \`@${node.name}\`. Look for a template or a result that leads back to itself`
  )
}

/** The frame for content that `caller` gave. */
export function enter(
  caller: PendingCall,
  options: FragmentOptions
): {frame: Frame; locate: Locator} {
  const {origin, args, include, isTemplate} = options
  const outer = caller.frame
  checkDepth(caller)

  return {
    frame: {
      resolution: outer.resolution,
      file: origin?.file ?? outer.file,
      caller,
      depth: outer.depth + 1,
      isGenerated: !origin,
      args: args ?? outer.args,
      isTemplate: isTemplate ?? (outer.isTemplate && !include),
      scope: scopeOf(options, isTemplate ? outer.resolution.globals : caller.scope),
      includes: include ? [...outer.includes, include] : outer.includes
    },
    locate: origin?.locate ?? (() => caller.node.position?.start ?? {line: 1, column: 1})
  }
}

/** The parsed text for a container's children, which belong to where they were written. */
export function enterContent(
  writtenIn: ContentOrigin,
  {options}: Fragment,
  placer: PendingCall
): ParsedText {
  checkDepth(placer)
  const {lines, locate, folderUrl} = writtenIn
  const frame = {...writtenIn.frame}
  frame.depth = placer.frame.depth + 1
  return {frame, lines, locate, folderUrl, scope: scopeOf(options, writtenIn.scope)}
}

function scopeOf({args, argNames, variables}: FragmentOptions, outer: Scope): Scope {
  const scope = variables ? withValues(outer, variables, 'local') : outer
  if (!argNames) return scope
  return withArguments(scope, argNames, (name) =>
    args === unknownValues ? unknown : valueAt(args, [name])
  )
}

export function pendingInterpolation(
  interpolation: Interpolation,
  {frame, node, scope}: PendingCall
): PendingCall {
  return {frame, node, scope, interpolation, phase: 'content'}
}

/** Markup is placed as a call's result is, so a call node stands in for it. */
export function callNodeFor(pending: PendingCall, inline: boolean): Call {
  const call = {name: pending.node.name, args: {}}
  const node: Call = inline
    ? {...call, type: 'emddInline'}
    : {...call, type: 'emddBlock', value: null, lang: null}
  pending.frame.resolution.pendingCalls.set(node, pending)
  pending.frame.resolution.busyPhases.add(pending.phase)
  return node
}

/** The folder that a fragment's own relative URLs start from, as seen from the document's. */
export function folderUrlOf({options}: Fragment, caller: PendingCall): string | undefined {
  if (options.hasNoFile) return undefined
  return (options.origin ?? caller.frame).file.folderUrl
}

/** A fragment as text to parse, with a sentinel for each interpolation. */
export function withSentinels(fragment: Fragment, caller: PendingCall): string {
  const {sentinels, busyPhases} = caller.frame.resolution
  // One sentinel for each placeholder, so that a link reference with one still finds its definition.
  const unfilled = new Map<Interpolation | string, string>()

  return fragment.parts
    .map((part) => {
      if (typeof part === 'string') return part
      const key = part.written ?? part
      const sentinel = unfilled.get(key) ?? sentinels.add(pendingInterpolation(part, caller))
      unfilled.set(key, sentinel)
      busyPhases.add('content')
      return sentinel
    })
    .join('')
}

/** The parsed text for a fragment's text, which has sentinels, and `addedLines` of its own at the top. */
export function parsedTextOf(
  fragment: Fragment,
  caller: PendingCall,
  text: string,
  addedLines = 0
): ParsedText {
  const lines = new Lines(text)
  const content = caller.frame.resolution.contents.get(fragment)

  if (content) {
    const first = content.nodes[0]?.position?.start ?? {line: 1, column: 1}
    const locate: Locator = ({line, column}) =>
      content.writtenIn.locate({
        line: first.line + line - 1,
        column: line === 1 ? first.column + column - 1 : column
      })
    return {...enterContent(content.writtenIn, fragment, caller), lines, locate}
  }

  const {frame, locate} = enter(caller, fragment.options)
  const folderUrl = folderUrlOf(fragment, caller)
  if (frame.isGenerated) return {frame, lines, locate, folderUrl}

  let shifts: Int32Array | undefined

  return {
    frame,
    lines,
    folderUrl,
    locate({line, column}) {
      shifts ??= frame.resolution.sentinels.shiftsIn(text)
      const start = lines.point(line, 1).offset ?? 0
      const shift = (shifts[start + column - 1] ?? shifts.at(-1) ?? 0) - (shifts[start] ?? 0)
      return locate({line: line - addedLines, column: column + shift})
    }
  }
}
