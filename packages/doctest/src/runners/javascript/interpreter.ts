import type {Outcome} from '../../api/outcome.js'
import type {Interpreter, Turn} from '../../api/runner.js'
import {outcomeOf} from '../../claims/checks.js'
import type {Reply} from '../../claims/protocol.js'
import type {Example} from '../../examples/example.js'
import {compile, compileLeniently} from './compile.js'
import type {Request} from './request.js'

/** Compiles examples, and has `evaluate` run them. */
export function interpreterOver(
  evaluate: (request: Request) => Promise<Reply | Outcome>,
  close: () => Promise<void>,
  mayRedeclare = false
): Interpreter {
  async function run(example: Example, turn: Turn): Promise<Outcome> {
    const {code, codeLine, output} = example
    const {written, ...compiled} = mayRedeclare ? compileLeniently(example) : compile(example)
    const lastLine = codeLine + code.split('\n').length - 1
    const reply = await evaluate({
      ...turn,
      ...compiled,
      lastLine,
      expectsOutput: output !== undefined,
      showsAssertions: `${code}${output?.text}`.includes('Assertion failed')
    })
    return 'sightings' in reply ? outcomeOf(reply, example, written, 'Uncaught ') : reply
  }

  async function holds(expression: string, turn: Turn): Promise<boolean> {
    const body = `console.log(Boolean((${expression}\n)))`
    const pieces = [{body, line: 1, imports: [], mayLoop: false}]
    // It must not take the place of the example that the next one continues.
    const state = turn.state === 'last' ? 'last' : 'setup'
    const {error, output} = await evaluate({
      ...turn,
      state,
      isContinued: true,
      pieces,
      claims: [],
      lastLine: 1,
      expectsOutput: false
    })
    if (error) throw new Error(error.reason)
    return output.endsWith('true\n')
  }

  return {run, holds, close, makesFixtures: true}
}
