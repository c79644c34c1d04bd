import {childrenOf, replaceProse} from '@emdd/util/mdast'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import {hasSentinels} from '@emdd/util/text'
import type {Nodes, Paragraph, Root, Text} from 'mdast'
import type {Call} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import {visit} from 'unist-util-visit'
import type {Doc} from '../../api/doc.js'
import {isFragment, itemsOf, text} from '../../api/markup.js'
import type {Rule} from '../../api/rule.js'
import type {Frame, ParsedText} from '../../state/resolution.js'
import {createPending} from './create-pending.js'

/** Make a call of each match of a rule, so that its result is placed as any other is. */
export function applyRules(tree: Root, parsedText: ParsedText): void {
  const rules = parsedText.frame.resolution.settings.rules.filter(
    (it) => !isWithin(it, parsedText.frame)
  )

  for (const rule of rules.filter(({block}) => block)) {
    const flags = rule.match.flags.replace(/[gy]/g, '')
    // Anchors that hold whatever the flags, so that a lazy pattern is made to reach the end.
    const whole = new RegExp(`(?<![\\s\\S])(?:${rule.match.source})(?![\\s\\S])`, flags)

    visit(tree, 'paragraph', (node, index, parent) => {
      const source = sourceOf(node, parsedText)
      const match = source && !hasSentinels(source) ? whole.exec(source) : null
      if (!match || !parent || index === undefined) return
      const {position} = node
      const call = {
        type: 'emddBlock',
        name: rule.name,
        args: {},
        value: source,
        lang: null
      } as const
      const data = position && {bodyStart: position.start}
      childrenOf(parent)[index] = register(
        {...call, data, position},
        rule,
        match,
        parsedText,
        false
      )
    })
  }

  for (const rule of rules.filter(({block}) => !block)) {
    const pattern = new RegExp(rule.match, `${rule.match.flags.replace(/[gy]/g, '')}g`)
    replaceProse(tree, (node, {inLink, parent}) => {
      const find = finderOf(node.position ?? parent.position, parsedText)
      return splitText(node, pattern, parsedText, (match) => {
        const position = find(match[0])
        const data = position && {valueStarts: {match: position.start}}
        const call = {type: 'emddInline', name: rule.name, args: {match: match[0]}} as const
        return register({...call, data, position}, rule, match, parsedText, inLink)
      })
    })
  }
}

/** A rule does not match in its own result, which often repeats the match. */
function isWithin(rule: Rule, {caller}: Frame): boolean {
  return caller !== undefined && (caller.rule === rule || isWithin(rule, caller.frame))
}

function splitText(
  node: Text,
  pattern: RegExp,
  {frame}: ParsedText,
  toCall: (match: RegExpExecArray) => Call
): Nodes[] | undefined {
  const {sentinels} = frame.resolution
  const nodes: Nodes[] = []
  let rest = ''

  // Values are data: a match never lies in one, or reaches across its sentinel.
  for (const piece of sentinels.split(node.value)) {
    if (typeof piece !== 'string') {
      rest += sentinels.add(piece)
      continue
    }

    let done = 0

    for (const match of piece.matchAll(pattern)) {
      if (!match[0]) continue
      nodes.push({type: 'text', value: rest + piece.slice(done, match.index)}, toCall(match))
      rest = ''
      done = match.index + match[0].length
    }

    rest += piece.slice(done)
  }

  if (nodes.length === 0) return undefined
  return [...nodes, {type: 'text', value: rest} as const].filter(
    (it) => it.type !== 'text' || it.value
  )
}

/** Text has lost its escapes and prefixes, so each match is looked up in the source, in order. */
function finderOf(within: Nodes['position'], {lines}: ParsedText) {
  const start = within?.start.offset ?? 0
  const source = lines.text.slice(start, within?.end.offset ?? 0)
  let from = 0

  return (matched: string): {start: Point; end: Point} | undefined => {
    const found = source.indexOf(matched, from)
    if (found === -1) return within
    from = found + matched.length
    return {start: lines.pointAt(start + found), end: lines.pointAt(start + from)}
  }
}

/** A paragraph as it was written, without the prefixes of its lists and quotes. */
function sourceOf({position, children}: Paragraph, {lines}: ParsedText): string {
  // A tree from JSON has no source.
  if (!position || !lines.text)
    return children.every((it) => it.type === 'text') ? children.map((it) => it.value).join('') : ''
  const prefix = new RegExp(`(?:\\r\\n?|\\n)[ \\t>]{0,${position.start.column - 1}}`, 'g')
  return lines.text.slice(position.start.offset, position.end.offset).replace(prefix, '\n')
}

function register(
  call: Call,
  rule: Rule,
  match: RegExpExecArray,
  parsedText: ParsedText,
  inLink: boolean
): Call {
  const pending = createPending(call, parsedText, 'content')
  const transform = (_: unknown, doc: Doc) => runTask(render(rule, match, doc, inLink))
  pending.rule = rule
  pending.plugin = {name: rule.name, transform}
  parsedText.frame.resolution.pendingCalls.set(call, pending)
  return call
}

function* render(rule: Rule, match: RegExpExecArray, doc: Doc, inLink: boolean): Task<unknown> {
  const result = yield* wait(rule.render(match, doc))
  const hasAnchor = (item: unknown) =>
    (typeof item === 'string' || isFragment(item)) && /<a[\s>]/i.test(String(item))
  // Links do not nest, and `[fix #12](url)` is common.
  return inLink && itemsOf(result).some(hasAnchor) ? text(match[0]) : result
}
