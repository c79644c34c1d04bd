import type {Event} from 'micromark-util-types'

/** micromark would join each run of `data` with a splice of its own. */
export function mergeData(events: Event[]): void {
  let length = 0

  for (const event of events) {
    const last = length > 0 && event[1].type === 'data' ? events[length - 1] : undefined
    if (last?.[0] !== 'exit' || last[1].type !== 'data') events[length++] = event
    else if (event[0] === 'exit') last[1].end = event[1].end
  }

  events.length = length
}
