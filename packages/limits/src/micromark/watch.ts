import type {Effects, Event, TokenizeContext} from 'micromark-util-types'
import {costs, type Meter} from '../work.js'
import {leastTokenCosts, strictTokenCosts} from './token-costs.js'

declare module 'micromark-util-types' {
  interface TokenizeContext {
    _emddWatch?: Watch | undefined
  }
}

/** What else is done with a tokeniser's effects. Both are called outside any attempt. */
export interface Listener {
  /** Before a line's content is entered. */
  onLine?(): void
  /** Before the resolvers run. */
  onEnd(): void
}

/** Counts all that one tokeniser does, whichever construct does it, and however often it starts over. */
export class Watch {
  readonly meter: Meter
  readonly context: TokenizeContext
  listener: Listener | undefined
  hasImage = false
  /** Whether the text so far has what an address needs. */
  hasAddress = false
  /** How many of its events have been paid for. */
  paid = 0
  #hasEffects = false
  #steps = 0

  constructor(context: TokenizeContext, meter: Meter) {
    this.meter = meter
    this.context = context
    context._emddWatch = this
  }

  count(steps: number): void {
    this.meter.countWork(steps + this.#steps, this.context)
    this.#steps = 0
  }

  /** Pay for the events that are there now. Those that were dropped are given back. */
  settle(events: Event[] = this.context.events): void {
    const added = events.length - this.paid
    this.paid = events.length
    this.count(added * costs.event)
  }

  /** Only a construct is given the effects, so this is called by the first that is tried. */
  attach(effects: Effects): void {
    if (this.#hasEffects) return
    this.#hasEffects = true
    const {consume, enter, attempt, check} = effects
    const tokenCosts = this.meter.isStrict ? strictTokenCosts : leastTokenCosts

    effects.consume = (code) => {
      this.#steps += costs.character
      consume(code)
      if (code === null) this.listener?.onEnd()
    }

    effects.enter = (type, fields) => {
      if (type === 'chunkFlow') this.listener?.onLine?.()
      else if (type === 'labelImage') this.hasImage = true
      this.#steps += tokenCosts.get(type) ?? costs.token
      if (this.context.events.length > this.paid + 64) this.settle()
      return enter(type, fields)
    }

    effects.attempt = (construct, ok, nok) => {
      this.count(costs.attempt)
      return attempt(construct, ok, nok)
    }

    effects.check = (construct, ok, nok) => {
      this.count(costs.attempt)
      return check(construct, ok, nok)
    }
  }
}

export function countIn(context: TokenizeContext, steps: number): void {
  context._emddWatch?.count(steps)
}

/** Of one splice at each token of a type. */
export function costOfSplices(events: Event[], type: string): number {
  let moved = 0
  for (let index = 0; index < events.length; index++)
    if (events[index]?.[1].type === type) moved += (events.length - index) / 2
  return moved * costs.move
}
