import {
  costOfAttribute,
  costOfParsing,
  costs,
  type Meter,
  meterOf,
  withinLimits
} from '@emdd/limits'
import {replaceProse, visitType} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import type {VFile} from 'vfile'

/** Wrap each use of an abbreviation, in what calls gave too. */
export function remarkAbbreviations() {
  return (tree: Root, file: VFile) => withinLimits(file, () => wrapUses(tree, meterOf(file)))
}

function wrapUses(tree: Root, meter: Meter | undefined): undefined {
  const titles = new Map<string, string>()

  visitType(tree, 'abbreviationDefinition', ({label, title}) => {
    if (label && !titles.has(label)) titles.set(label, title)
  })

  if (titles.size === 0) return
  const labels = [...titles.keys()].sort((a, b) => b.length - a.length)
  const choices = labels.map((label) => label.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')).join('|')
  meter?.countWork(costOfParsing(choices, /./gs))
  // Without the boundaries, the search is several times as fast.
  const mayUse = new RegExp(choices)
  const uses = new RegExp(`(?<![\\p{L}\\p{N}_])(${choices})(?![\\p{L}\\p{N}_])`, 'u')

  replaceProse(tree, (node, {parent}) => {
    // Any label may be tried at any character.
    meter?.countWork((node.value.length * choices.length * costs.comparison) / 32)
    const pieces =
      parent.type === 'abbreviation' || !mayUse.test(node.value) ? [] : node.value.split(uses)
    if (pieces.length < 2) return undefined

    return pieces.flatMap((value, index): Nodes[] => {
      const text = {type: 'text', value} as const
      if (index % 2 === 0) return value ? [text] : []
      meter?.countNodes(3)
      meter?.countWork(costOfAttribute(titles.get(value)))
      const data = {hName: 'abbr', hProperties: {title: titles.get(value)}}
      return [{type: 'abbreviation', children: [text], data}]
    })
  })
}
