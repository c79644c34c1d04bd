// Within Vitest, JavaScript runs in the test's own process, where its imports are measured.

import {Console} from 'node:console'
import {Writable} from 'node:stream'
import {StringDecoder} from 'node:string_decoder'
import {isMainThread} from 'node:worker_threads'
import {loadOptions} from '../api/options.js'
import type {Document, Interpreter, TestOptions} from '../api/runner.js'
import type {Example} from '../examples/example.js'
import type {Result} from '../examples/result.js'
import {javascript} from '../languages/languages.js'
import {describeFailures} from '../report/pretty.js'
import {DocumentRun} from '../run/document-run.js'
import {allRunners} from '../run/index.js'
import {Evaluator} from '../runners/javascript/evaluator.js'
import {stopIdleProcess} from '../runners/javascript/idle-process.js'
import {interpreterOver} from '../runners/javascript/interpreter.js'
import {importerFor, type Namespace} from '../runners/javascript/modules.js'
import type {Request} from '../runners/javascript/request.js'
import {watchResources} from '../runners/javascript/resources.js'
import {Surroundings} from '../runners/javascript/surroundings.js'

type Imports = Record<string, () => Promise<Namespace>>

// Only the pool `forks` gives a test a process of its own, with its folder and its real globals.
const ownsProcess = isMainThread && Object.getPrototypeOf(process.versions) === Object.prototype
if (ownsProcess) watchResources()

export async function openDocument(examples: Example[], given: TestOptions, imports: Imports) {
  const {configurationFile} = given
  const options = {...(configurationFile && (await loadOptions(configurationFile))), ...given}
  const inProcess = {...javascript, start: (document: Document) => start(document, imports)}
  const run = new DocumentRun(
    examples,
    allRunners({runners: [...(options.runners ?? []), ...(ownsProcess ? [inProcess] : [])]}),
    options
  )

  return {
    async run(index: number, skip: (note?: string) => void): Promise<void> {
      const result = await run.run(examples[index] as Example, true)
      if (result.status === 'skipped') skip(result.note)
      insistOn(result)
    },
    close: async () => {
      for (const result of await run.close().finally(stopIdleProcess)) insistOn(result)
    }
  }
}

function insistOn(result: Result): void {
  const [first] = result.failures
  if (!first) return
  const error = new Error(describeFailures(result).replace(/^FAIL /, ''))
  throw Object.assign(error, {
    stack: `Error: ${error.message}\n    at ${result.example.path}:${first.line}:1`
  })
}

function start({path, isModule, options}: Document, imports: Imports): Interpreter {
  const native = importerFor(path)
  const texts = {stdout: '', stderr: ''}
  const [stdout, stderr] = (['stdout', 'stderr'] as const).map((name) => {
    const decoder = new StringDecoder()

    return new Writable({
      write(chunk, _, done) {
        if (texts[name].length < 2 ** 24) texts[name] += decoder.write(chunk)
        done()
      }
    })
  }) as [Writable, Writable]
  const console = new Console(stdout, stderr)
  let evaluator: Evaluator | undefined

  function create(): Evaluator {
    return new Evaluator(
      {...options, path, isModule},
      {
        surroundings: new Surroundings(),
        mapsDocument: true,
        importer: (specifier, more) =>
          (Object.hasOwn(imports, specifier) && imports[specifier]?.()) || native(specifier, more),
        capture() {
          Object.assign(texts, {stdout: '', stderr: ''})
          return {output: () => texts.stdout, errorOutput: () => texts.stderr}
        }
      }
    )
  }

  async function evaluate(request: Request) {
    const before = {
      console: globalThis.console,
      stdout: process.stdout.write,
      stderr: process.stderr.write
    }
    globalThis.console = console
    Object.assign(process.stdout, {write: stdout.write.bind(stdout)})
    Object.assign(process.stderr, {write: stderr.write.bind(stderr)})

    try {
      evaluator ??= create()
      return await evaluator.run(request)
    } finally {
      globalThis.console = before.console
      process.stdout.write = before.stdout
      process.stderr.write = before.stderr
    }
  }

  return interpreterOver(
    evaluate,
    async () => {
      const fault = await evaluator?.close()
      if (fault) throw new Error(fault)
    },
    options.continuation
  )
}
