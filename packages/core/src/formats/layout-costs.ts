import {checkLayout, type LayoutCosts, meterOf, readLimits, withinLimits} from '@emdd/limits'
import type {Root} from 'mdast'
import type {PluggableList} from 'unified'
import type {VFile} from 'vfile'
import type {Settings} from '../settings.js'

const ofJson: LayoutCosts = {strangersNode: 400, nestedNode: 150}

const byFormat = new Map<unknown, LayoutCosts>([
  [
    'markdown',
    {strangersNode: 650, nestedNode: 150, nestedLine: 30, marker: 80, tableCharacter: 3}
  ],
  ['text', {strangersNode: 400, nestedNode: 20, nestedLine: 10}],
  ['jsx', {strangersNode: 500, nestedNode: 20}],
  ['jsonml', ofJson],
  ['hast', ofJson],
  ['mdast', ofJson]
])

/** The step that refuses a tree which its format would take too much work to write. */
export function layoutCheck({to, forCalls}: Settings): PluggableList {
  const costs = byFormat.get(to)
  if (!costs) return []
  const limits = readLimits(forCalls.limits)

  const check = (tree: Root, file: VFile) =>
    withinLimits(file, () =>
      checkLayout(tree, meterOf(file, limits, file.value?.length ?? 0), costs)
    )
  return [() => check]
}
