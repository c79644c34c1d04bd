import {isBuiltin} from 'node:module'
import {dirname} from 'node:path'
import {pathToFileURL} from 'node:url'
import {compileFunction} from 'node:vm'
import type {TestOptions} from '../../api/runner.js'
import type {Reply} from '../../claims/protocol.js'
import {HeldFixtures} from '../fixtures.js'
import {watchAssertions} from './assertions.js'
import {explainThrown, unmapped} from './errors.js'
import {impliedImports} from './implied-imports.js'
import {type Importer, requireFrom} from './modules.js'
import {type Printed, Probe} from './probe.js'
import type {Opening, Piece, Request} from './request.js'
import {passOwnership, Resources} from './resources.js'
import {bindImport, commonVariables, declare, importMetaOf, variablesOfModule} from './scope.js'
import {callWithin, Interruption, type OnIdle, supervise} from './supervise.js'
import type {Changes, Surroundings} from './surroundings.js'
import {show} from './values.js'

/** What differs between a process of its own and Vitest's. */
export interface Host {
  importer: Importer
  surroundings: Surroundings
  /** Start to gather what is printed, from nothing. */
  capture(): Printed
  onIdle?: OnIdle
  /** It has a source map for the document, which holds for its tests and not for the examples. */
  mapsDocument?: boolean
}

/** Code without these cannot change built-in objects or use Node's threads. Looking for either is slow. */
const farReaching =
  /\b(?:require|import|process|crypto|WebAssembly|\w+Stream|prototype|(?:Math|JSON|Date|console)\b(?!(?:\.\w+)?\())/

interface State {
  scope: object
  changes: Changes
  resources: Resources
}

/** Runs the compiled examples of one document, in this process. */
export class Evaluator {
  /** A module has been loaded, whose state the next document must not meet. */
  hasLoaded = false
  readonly #document: Opening & Pick<TestOptions, 'fixtures'>
  readonly #host: Host
  readonly #outside: Changes
  readonly #meta: object
  readonly #states: {setup: State; last?: State; session?: State}
  readonly #ofModules = new Resources()
  readonly #fixtures = new HeldFixtures()
  /** The names that the running example has used without an import. */
  readonly #implied = new Set<string>()
  #hasExports = false
  #reachesFar: boolean

  constructor(document: Opening & Pick<TestOptions, 'fixtures'>, host: Host) {
    const {path, env, globals, continuation} = document
    const require = (specifier: string) => {
      const done = this.#startLoading(specifier)

      try {
        return requireFrom(path, specifier)
      } finally {
        done()
      }
    }

    const implied = continuation ? impliedImports(path, require, this.#implied) : null
    const scope = Object.create(implied)
    declare(scope, {...commonVariables(path, require), ...globals})
    this.#document = document
    this.#host = host
    this.#reachesFar =
      document.isModule || Boolean(continuation) || Object.keys(globals ?? {}).length > 0
    this.#meta = importMetaOf(path)
    this.#outside = host.surroundings.take(false)
    const changes = {
      members: [],
      env: env ? {...this.#outside.env, ...env} : this.#outside.env,
      folder: dirname(path)
    }
    this.#states = {setup: {scope, changes, resources: new Resources()}}
  }

  /** Whether `close` has anything to do that a new document must not wait for. */
  get needsClosing(): boolean {
    const all = [this.#ofModules, ...Object.values(this.#states).map((it) => it.resources)]
    return !this.#fixtures.isEmpty || all.some((it) => it.children.size > 0)
  }

  async run(request: Request): Promise<Reply> {
    const {pieces, lastLine, timeout, expectsOutput} = request
    const {surroundings, onIdle} = this.#host
    const state = this.#stateFor(request)
    const resources = new Resources()
    let printed = this.#host.capture()
    const shared = {output: () => printed.output(), errorOutput: () => printed.errorOutput()}
    const probe = new Probe(request, shared, {
      scope: state.scope,
      import: this.#import,
      meta: this.#meta
    })
    let error: Reply['error']
    const explain = (thrown: unknown) =>
      explainThrown(thrown, this.#document.path, {
        first: pieces[0]?.line ?? 1,
        last: lastLine,
        running: probe.line
      })

    const work = async (hasEnded: () => boolean) => {
      if (await this.#prepare(request, state)) printed = this.#host.capture()
      passOwnership(resources)
      for (const piece of pieces) if (!hasEnded()) await this.#runPiece(piece, probe, timeout)
    }

    this.#reachesFar ||=
      request.fixtures.length > 0 ||
      pieces.some((it) => it.imports.length > 0 || farReaching.test(it.body))
    surroundings.apply(state.changes)
    this.#implied.clear()
    const endAssertions = watchAssertions(this.#document.path)

    try {
      await supervise(work, {
        timeout,
        resources,
        onIdle,
        mayDrain: () =>
          this.#reachesFar &&
          [this.#ofModules, ...Object.values(this.#states).map((it) => it.resources)].every(
            (it) => !it.isOpen
          ),
        expectsMore: () => expectsOutput || probe.expectsMore
      })
    } catch (thrown) {
      error = explain(thrown)
      probe.dropUninitialized()
    }

    const failedAssertion = endAssertions()

    passOwnership(undefined)
    const reply = {
      output: printed.output(),
      errorOutput: printed.errorOutput(),
      sightings: probe.sightings(),
      implied: [...this.#implied]
    }
    const lasts =
      request.isContinued || state === this.#states.setup || state === this.#states.session
    if (lasts && !error) resources.moveTo(state.resources)
    else resources.close()
    if (!lasts) state.resources.close()
    const reason =
      request.isContinued || this.#fixtures.isEmpty ? undefined : await this.#fixtures.leave()
    state.changes = surroundings.take(this.#reachesFar)
    if (failedAssertion && !request.showsAssertions) error ??= explain(failedAssertion)
    return {...reply, error: error ?? (reason ? {reason} : undefined)}
  }

  /** Gives what went wrong in a teardown. */
  async close(): Promise<string | undefined> {
    const fault = await this.#fixtures.close()
    for (const {resources} of Object.values(this.#states)) resources.close()
    this.#ofModules.close()
    this.#host.surroundings.apply(this.#outside)
    return fault
  }

  #stateFor({state: kind}: Request): State {
    const states = this.#states
    const {scope, changes} = states.setup
    const state = (kind !== 'fresh' && states[kind]) || {
      scope: Object.create(scope),
      changes,
      resources: new Resources()
    }
    if (kind === 'session') states.session = state
    if (kind !== 'setup') states.last = state
    return state
  }

  /** Gives whether any other code ran. What that printed is not the example's. */
  async #prepare({state: kind, variables, fixtures}: Request, state: State): Promise<boolean> {
    const {path, isModule, fixtures: known = {}} = this.#document
    const needsExports = isModule && !this.#hasExports
    if (needsExports)
      declare(
        this.#states.setup.scope,
        variablesOfModule(await this.#import(pathToFileURL(path).href))
      )
    this.#hasExports = true
    declare(state.scope, variables)
    if (fixtures.length === 0) return needsExports
    passOwnership(this.#ofModules)
    declare(state.scope, await this.#fixtures.enter(fixtures, known, kind === 'setup'))
    return true
  }

  async #runPiece(piece: Piece, probe: Probe, timeout: number): Promise<void> {
    const {step} = piece
    if (!step) return void (await this.#evaluate(piece, probe, timeout))
    const offsets = probe.outputOffsets()

    try {
      const [value] = ((await this.#evaluate(piece, probe, timeout)) ?? []) as [unknown?]
      if (value !== undefined && !('_' in Object.getPrototypeOf(probe.scope)))
        keepAsLast(probe.scope, value)
      probe.ran(step.index, offsets, {
        shown: show(value),
        isOptional: value === undefined || step.isQuiet
      })
    } catch (error) {
      if (error instanceof Interruption) throw error
      probe.threw(step.index, offsets, error)
    }
  }

  async #evaluate(
    {body, line, imports, names = [], isStrict, mayLoop, syntaxError}: Piece,
    probe: Probe,
    timeout: number
  ): Promise<unknown> {
    probe.line = syntaxError?.line ?? line
    if (syntaxError) throw new SyntaxError(syntaxError.message)

    for (const wanted of imports) {
      probe.line = wanted.line
      await bindImport(probe.scope, wanted, this.#import)
    }

    const members = names.map((it) => `get ${it}(){return ${it}},set ${it}($emdd){${it}=$emdd}`)
    const start = `${isStrict ? "'use strict';" : ''}$emdd.keep({${members}});`
    const source = `with ($emdd.scope) return (async function () {${start}${body}\n})`
    const create = compileFunction(source, ['$emdd'], {
      filename: this.#document.path + (this.#host.mapsDocument ? unmapped : ''),
      lineOffset: line - 1
    })
    const run: () => unknown = create(probe)
    // The guard costs a thread. Without it, a process of its own is still ended from outside.
    return mayLoop || !this.#host.onIdle ? callWithin(timeout, run) : run()
  }

  readonly #import: Importer = async (specifier, options) => {
    const done = this.#startLoading(String(specifier))
    return this.#host.importer(String(specifier), options).finally(done)
  }

  /** A module runs only once, so what it opens and changes belongs to no one example. */
  #startLoading(specifier: string): () => void {
    if (isBuiltin(specifier)) return () => {}
    this.hasLoaded = true
    const keep = this.#host.surroundings.keepChanges()
    const owner = passOwnership(this.#ofModules)

    return () => {
      keep()
      if (owner !== this.#ofModules) passOwnership(owner)
    }
  }
}

/** `_` is the last value, unless the session has a variable of that name. */
function keepAsLast(scope: object, value: unknown): void {
  if (!Object.getOwnPropertyDescriptor(scope, '_')?.get) declare(scope, {_: value})
}
