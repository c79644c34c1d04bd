import type {Event, Token} from 'micromark-util-types'
import {tooDeep} from '../nesting.js'
import {costOfSplices, type Listener, type Watch} from './watch.js'

const fewEvents = 64
/** Definition lists look back over these for their terms. */
const withinRun = /^(?:chunkFlow|linePrefix|blockQuote(?:Prefix|Marker|PrefixWhitespace)?)$/

/**
 * Holds lists and quotes to their depth. It also sets finished events aside until the end, because
 * micromark copies all that it has whenever an item or a container ends.
 */
export function documentListener(watch: Watch, maxNesting: number): Listener {
  const {context} = watch
  const open: Token[] = []
  const finished: Event[] = []
  let nextSearch = fewEvents
  let sinceContainer = Infinity

  function checkDepth(events: Event[]): void {
    for (; open.at(-1)?.end; sinceContainer = 0) open.pop()
    const start = events.findLastIndex(([, token]) => token.type === 'chunkFlow') + 1

    for (let index = start; index < events.length; index++) {
      const [kind, token] = events[index] as Event
      if (kind === 'enter' && token._container && !token.end) open.push(token)
      if (token._container || !withinRun.test(token.type)) sinceContainer = 0
    }

    const beyond = open[Math.floor(maxNesting)]
    if (beyond) throw tooDeep('Lists and quotes are', maxNesting, beyond.start)
  }

  /** The last place before which nothing looks: not within the last lines, nor within a run of lines. */
  function findCut(events: Event[]): number {
    let lines = 0

    for (let index = events.length - 1; index > 0; index--) {
      const [kind, {type, _container}] = events[index] as Event
      if (type === 'chunkFlow' && kind === 'enter') lines++
      if (lines < 3) continue
      if (!withinRun.test(type) || (_container && kind === 'enter')) return index
    }

    return 0
  }

  return {
    onLine() {
      const {events} = context
      checkDepth(events)
      const isDue = sinceContainer++ < 5 ? events.length > fewEvents : events.length > nextSearch
      if (!isDue) return
      const cut = findCut(events)
      for (const event of events.splice(0, cut)) finished.push(event)
      watch.paid -= cut
      // A long run of lines is searched again only when it has doubled, or when it ends.
      nextSearch = events.length * 2 + fewEvents
    },
    onEnd() {
      // In place, as the list is held elsewhere too.
      const {events} = context
      const rest = events.splice(0)
      for (const event of finished) events.push(event)
      for (const event of rest) events.push(event)
      watch.paid += finished.length
      finished.length = 0
      watch.count(costOfSplices(events, 'defListDescriptionPrefix') * 6)
    }
  }
}
