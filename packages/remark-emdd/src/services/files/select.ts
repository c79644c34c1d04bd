import {didYouMean, Fault, quoteSome} from '@emdd/util/messages'
import type {SourceFile} from '@emdd/util/text'
import {dedent} from 'mdast-util-emdd/internal'
import type {FilePart} from '../../api/doc.js'
import {findMarkers} from './markers.js'

export interface Line {
  text: string
  /** Its number in the file. */
  number: number
  /** How much indent it has lost. */
  indent: number
}

/** The part of a file that `lines` or `region` names, or all of it. */
export function selectLines(file: SourceFile, {lines, region}: FilePart, plugin: string): Line[] {
  const all = file.lines.text
    .replace(/\n$/, '')
    .split('\n')
    .map((text, index) => ({text, number: index + 1, indent: 0}))

  if (lines !== undefined && region !== undefined) {
    throw new Fault('invalid-argument', `\`@${plugin}\` takes \`lines\` or \`region\`, not both.`)
  }

  if (lines !== undefined) return lines.split(',').flatMap((range) => selectRange(all, range, file))
  return region === undefined ? all : selectRegion(all, region, file)
}

function selectRange(all: Line[], range: string, file: SourceFile): Line[] {
  const [, from, dash, to] = /^\s*(\d+)?\s*(-)?\s*(\d+)?\s*$/.exec(range) ?? []
  const first = Number(from ?? 1)
  const last = dash ? Number(to ?? Infinity) : first

  if (!(from ?? to) || (to && !dash) || first < 1 || last < first) {
    throw new Fault(
      'invalid-argument',
      `\`${range}\` is no range of lines. Write one such as \`3-9\`, \`3-\` or \`3\`.`
    )
  }

  if (first > all.length) {
    throw new Fault(
      'invalid-argument',
      `\`${file.path}\` has no line ${first}: it ends at line ${all.length}.`
    )
  }

  return all.slice(first - 1, last)
}

function selectRegion(all: Line[], given: string, file: SourceFile): Line[] {
  const name = given.normalize()
  const markers = findMarkers(all, name, file.path ?? '')
  const selected: Line[] = []
  const names = new Set<string>()
  const open: string[] = []
  let start = 0

  for (const line of all) {
    const marker = markers.get(line)
    const {isEnd: end = false, label = ''} = marker ?? {}

    if (marker === undefined) {
      if (open.includes(name)) selected.push(line)
    } else if (end) open.splice(open.includes(label) ? open.lastIndexOf(label) : -1, 1)
    else {
      open.push(label)
      names.add(label)
      if (label === name) start = line.number + 1
    }
  }

  if (!names.has(name)) {
    const advice =
      names.size > 0
        ? `It has ${quoteSome(names)}.`
        : `Mark one with \`#region ${name}\` and \`#endregion\` comments.`
    throw new Fault(
      'include-not-found',
      `\`${file.path}\` has no region \`${name}\`.${didYouMean(name, names)} ${advice}`
    )
  }

  if (open.includes(name)) {
    const inner = all.find((it) => it.number >= start && markers.get(it)?.isEnd === false)
    throw new Fault(
      'include-not-found',
      `The region \`${name}\` of \`${file.path}\` never ends. Add an \`#endregion\` comment.${inner ? ` Line ${inner.number} opens a region too.` : ''}`
    )
  }

  const texts = dedent(selected.map(({text}) => text))
  return selected.map(({text, number}, index) => {
    const rest = texts[index] ?? text
    return {text: rest, number, indent: text.length - rest.length}
  })
}
