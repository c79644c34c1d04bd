import {resolve} from 'node:path'
import {didYouMean} from '@emdd/util/messages'
import {defaultTimeout} from '../api/options.js'
import type {Outcome} from '../api/outcome.js'
import type {Interpreter, Runner, TestOptions, Turn} from '../api/runner.js'
import {judge} from '../compare/judge.js'
import {type Example, inRunningOrder} from '../examples/example.js'
import {defaultFlags, readFlags} from '../examples/flags.js'
import {failed, type Result, reasonOf, resultOf} from '../examples/result.js'
import {languageOf, shell} from '../languages/languages.js'
import {builtInFixtures, HeldFixtures} from '../runners/fixtures.js'
import {
  aloneNote,
  countOfFaults,
  mayPassAlone,
  showsSignature,
  signatureNote,
  withAdvice
} from './sharing.js'

interface Engine {
  interpreter: Interpreter
  hasCrashed: boolean
}

/** Runs one document's examples when they are asked for, each after all that it depends on. */
export class DocumentRun {
  /** In the order in which they run. */
  readonly examples: Example[]
  readonly #options: TestOptions
  readonly #runners: readonly Runner[]
  readonly #flags: typeof defaultFlags
  readonly #engines = new Map<Runner, Engine>()
  readonly #results = new Map<Example, Result>()
  readonly #turns = new Map<Example, {state: Turn['state']; before?: Example | undefined}>()
  readonly #continued = new Set<Example | undefined>()
  readonly #setups: Example[]
  readonly #fixtures = new HeldFixtures()

  constructor(examples: Example[], runners: readonly Runner[], options: TestOptions) {
    this.examples = inRunningOrder(examples)
    this.#setups = examples.filter((it) => it.options.setup)
    this.#runners = runners
    this.#options = options
    this.#flags = {...defaultFlags, ...readFlags(options.flags ?? [])}
    for (const runner of runners) this.#plan(runner)
  }

  /** With `again`, an earlier result is not reused. */
  async run(example: Example, again = false): Promise<Result> {
    const known = again ? undefined : this.#results.get(example)
    if (known) return known
    const start = performance.now()
    const result = await this.#decide(example).catch((error) => failed(example, reasonOf(error)))
    result.duration = performance.now() - start
    this.#results.set(example, result)
    return result
  }

  /** Run what is left of `teardown`, and free everything. Gives the results that are new. */
  async close(): Promise<Result[]> {
    const [first] = this.#results.keys()
    const results: Result[] = []

    for (const example of first ? this.examples : [])
      if (example.options.teardown && !this.#results.has(example))
        results.push(await this.run(example))

    const closings = [...this.#engines.values()].map(async (it) => it.interpreter.close?.())
    const faults = await Promise.all(closings.map((it) => it.then(() => undefined, reasonOf)))
    const fault = [...faults, await this.#fixtures.close()].find(Boolean)
    return first && fault ? [...results, failed(first, fault)] : results
  }

  #plan(runner: Runner): void {
    let last: Example | undefined
    let lastSession: Example | undefined

    for (const example of this.examples) {
      const {options, steps, lang} = example
      if (languageOf(lang, this.#runners) !== runner || this.#isSkipped(example)) continue
      const lastState = last && this.#turns.get(last)?.state
      const isSession = steps && !shell.names.includes(lang)

      if (options.setup || options.teardown) this.#turns.set(example, {state: 'setup'})
      else if (
        (options.continuation ?? this.#options.continuation) &&
        lastState &&
        lastState !== 'setup'
      ) {
        this.#turns.set(example, {state: 'last', before: last})
        this.#continued.add(last)
      } else
        this.#turns.set(
          example,
          isSession ? {state: 'session', before: lastSession} : {state: 'fresh'}
        )

      last = example
      if (isSession && !options.setup) lastSession = example
    }
  }

  #isSkipped({options}: Example): boolean {
    return Boolean(options.skip ?? options.flags.SKIP ?? this.#flags.SKIP)
  }

  async #decide(example: Example): Promise<Result> {
    const {setup, teardown, skipif, retry = 0, xfail} = example.options
    if (this.#isSkipped(example)) return resultOf(example, 'skipped')
    if (example.fault) return failed(example, example.fault)

    for (const it of setup ? [] : this.#setups) {
      const {status} = this.#results.get(it) ?? (await this.run(it))
      if (status === 'failed' && !teardown)
        return failed(example, `It was not run, as the setup at line ${it.line} failed.`)
    }

    const before = this.#turns.get(example)?.before
    if (before && !this.#results.has(before)) await this.run(before)
    if (skipif !== undefined && (await this.#holds(skipif, example))) {
      // What continues it must not see the state of an earlier example.
      if (this.#continued.has(example))
        await this.#try({...example, code: '', steps: undefined, output: undefined}, example)
      return resultOf(example, 'skipped', {note: `skipif: ${skipif}`})
    }

    let result = await this.#try(example)

    for (let tries = 1; tries <= retry && result.status === 'failed'; tries++)
      result = {...(await this.#try(example)), note: `try ${tries + 1} of ${retry + 1}`}

    if (!xfail) return result.status === 'failed' ? this.#reconsider(result) : result
    return result.status === 'failed'
      ? resultOf(example, 'passed', {note: 'failed as expected'})
      : failed(example, 'It passed, but is marked `xfail`.')
  }

  async #reconsider(result: Result): Promise<Result> {
    const {example} = result
    const own = this.examples.filter((it) => this.#runnerOf(it) === this.#runnerOf(example))
    if (showsSignature(result, own)) return resultOf(example, 'skipped', {note: signatureNote})
    const follows = this.#turns.get(example)?.state === 'last'
    if (!this.#options.continuation) return withAdvice(result, own)
    if (!follows || example.options.continuation || !mayPassAlone(result))
      return withAdvice(result, own, true)

    // Fences that were written to stand alone may have changed a library's settings for each other.
    const fixed = this.examples.filter(({options}) => options.setup)
    const run = new DocumentRun([...fixed, example], this.#runners, this.#options)
    const alone = await run.run(example).finally(() => run.close())
    const isBetter = countOfFaults(alone) < countOfFaults(result)
    return isBetter ? {...alone, note: aloneNote} : withAdvice(result, own, true)
  }

  async #try(example: Example, planned = example): Promise<Result> {
    const engine = await this.#engineFor(planned)
    const {interpreter} = engine
    const turn = this.#turnOf(planned)
    const known = {...builtInFixtures, ...this.#options.fixtures}
    const names = this.#fixtureNames(example, Object.keys(known))
    const isSent = (name: string) =>
      Boolean(interpreter.makesFixtures) && known[name] !== builtInFixtures[name]
    let outcome: Outcome | undefined

    try {
      if (turn.state !== 'last' && !this.#fixtures.isEmpty) await this.#fixtures.leave()
      const own = names.filter((it) => !isSent(it))
      const values =
        own.length > 0 ? await this.#fixtures.enter(own, known, turn.state === 'setup') : {}
      outcome = await interpreter.run(example, {
        ...turn,
        variables: {...turn.variables, ...values},
        fixtures: names.filter(isSent)
      })
    } finally {
      const reason =
        turn.isContinued || this.#fixtures.isEmpty ? undefined : await this.#fixtures.leave()
      if (reason && outcome) outcome.error ??= {reason}
    }

    engine.hasCrashed ||= outcome.hasCrashed ?? false
    const flags = {...this.#flags, ...example.options.flags}
    const {output, errorOutput = '', implied = []} = outcome
    const {failures, claims} = judge(outcome, {
      output: example.output,
      line: example.line,
      flags,
      compare: this.#options.compare
    })
    return resultOf(example, failures.length > 0 ? 'failed' : 'passed', {
      ...(implied.length > 0 && {note: `without importing ${implied.join(', ')}`}),
      failures,
      claims,
      output,
      errorOutput
    })
  }

  #fixtureNames({options}: Example, known: string[]): string[] {
    const unknown = options.fixtures.find((name) => !known.includes(name))

    if (unknown !== undefined) {
      throw new Error(
        `There is no fixture \`${unknown}\`.${didYouMean(unknown, known)} The fixtures are: ${known.join(', ')}.`
      )
    }

    const automatic = Object.entries(this.#options.fixtures ?? {}).flatMap(([name, it]) =>
      'auto' in it && it.auto ? name : []
    )
    return [...new Set([...automatic, ...options.fixtures])]
  }

  #turnOf(example: Example): Turn {
    const {makesFixtures} = this.#engines.get(this.#runnerOf(example))?.interpreter ?? {}

    return {
      state: this.#turns.get(example)?.state ?? 'fresh',
      timeout: example.options.timeout ?? this.#options.timeout ?? defaultTimeout,
      variables: makesFixtures ? {} : {...this.#options.globals},
      fixtures: [],
      isContinued: this.#continued.has(example)
    }
  }

  async #holds(expression: string, example: Example): Promise<boolean> {
    const {interpreter} = await this.#engineFor(example)
    const globals = this.#options.globals ?? {}

    try {
      if (interpreter.holds) return await interpreter.holds(expression, this.#turnOf(example))
      return Boolean(new Function('globals', `with (globals) return (${expression}\n)`)(globals))
    } catch (cause) {
      throw new Error(`Its \`skipif\` failed: ${reasonOf(cause)}`, {cause})
    }
  }

  #runnerOf({lang}: Example): Runner {
    return languageOf(lang, this.#runners) as Runner
  }

  async #engineFor(example: Example): Promise<Engine> {
    const runner = this.#runnerOf(example)
    const engine = this.#engines.get(runner) ?? {
      interpreter: runner.start({
        path: resolve(example.path),
        isModule: example.inModule ?? false,
        options: this.#options
      }),
      hasCrashed: false
    }
    this.#engines.set(runner, engine)
    if (!engine.hasCrashed) return engine
    engine.hasCrashed = false

    for (const it of this.#setups)
      if (this.#runnerOf(it) === runner && this.#results.get(it)?.status === 'passed')
        await this.#try(it)

    return engine
  }
}
