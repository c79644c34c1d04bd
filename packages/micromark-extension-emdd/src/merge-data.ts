import {types} from 'micromark-util-symbol'
import type {Event} from 'micromark-util-types'

/**
 * Join the runs of `data` since this was last done. micromark would do so at the paragraph's end, with a
 * splice for each run, which takes quadratic time where there are many heads.
 */
export function mergeDataBefore(events: Event[]): Event[] {
  const start = events.findLastIndex(([, token]) => token._emddMerged) + 1

  for (const event of events.splice(start)) {
    const [kind, token] = event
    const previous = events.at(-1)
    const continuesRun = previous?.[0] === 'exit' && previous[1].type === types.data
    if (token.type !== types.data || !continuesRun) events.push(event)
    // With its flags: GFM's addresses note on a token how far they have searched back.
    else if (kind === 'exit') Object.assign(previous[1], token, {start: previous[1].start})
  }

  const last = events.at(-1)?.[1]
  if (last) last._emddMerged = true
  return events
}
