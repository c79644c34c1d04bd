import {codes, types} from 'micromark-util-symbol'
import type {Code, Construct, Effects, Event, State, TokenizeContext} from 'micromark-util-types'
import {factoryHead} from './factory-head.js'
import {consumeAs} from './head-effects.js'
import {inLiteralElement} from './literal-elements.js'
import type {NameTest} from './names.js'

/** A terminated call among text. */
export function callText(accepts: NameTest): Construct {
  return {name: 'emddText', tokenize, resolveTo: mergeDataBefore}

  function tokenize(this: TokenizeContext, effects: Effects, ok: State, nok: State): State {
    const self = this

    return start

    // > | a @js(b="c"); d
    //       ^
    function start(code: Code) {
      if (inLiteralElement(self)) return nok(code)
      effects.enter('emddText')
      return factoryHead(effects, headAfter, nok, {accepts, lineEnding})(code)
    }

    // > | a @js(b="c"); d
    //                 ^
    function headAfter(code: Code) {
      if (code !== codes.semicolon) return nok(code)
      consumeAs(effects, 'emddTerminator', code)
      effects.exit('emddText')
      return ok
    }

    function lineEnding(next: State): State {
      return (code) => {
        consumeAs(effects, types.lineEnding, code)
        return next
      }
    }
  }
}

/**
 * Join the runs of `data` since the call before this one. micromark would do so at the paragraph's
 * end, with a splice for each run, which takes quadratic time where there are many calls.
 */
function mergeDataBefore(events: Event[]): Event[] {
  const call = events.at(-1)?.[1]
  const start = events.findLastIndex(([, token]) => token.type === 'emddText' && token !== call) + 1

  for (const event of events.splice(start)) {
    const [kind, token] = event
    const previous = events.at(-1)
    const continuesRun = previous?.[0] === 'exit' && previous[1].type === types.data
    if (token.type !== types.data || !continuesRun) events.push(event)
    else if (kind === 'exit') previous[1].end = token.end
  }

  return events
}
