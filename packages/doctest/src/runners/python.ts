import {dirname} from 'node:path'
import {fileURLToPath} from 'node:url'
import type {Outcome} from '../api/outcome.js'
import {
  type Document,
  type Interpreter,
  type Runner,
  type Turn,
  timeoutReason
} from '../api/runner.js'
import {outcomeOf} from '../claims/checks.js'
import {type Comment, type Lead, readClaims} from '../claims/claims.js'
import type {Reply} from '../claims/protocol.js'
import {tracebackHead} from '../compare/output.js'
import type {Example} from '../examples/example.js'
import {takeDirective} from '../examples/flags.js'
import {python} from '../languages/languages.js'
import {Child} from './child-process.js'

const stringOrComment =
  /("""|\x27{3})(?:\\[\s\S]|(?!\1)[^\\])*\1|(["'])(?:\\[\s\S]|(?!\2)[^\\\n])*\2|#.*/g
/** In milliseconds: what Python gets to start, and to report a timeout itself. */
const grace = 3000

export const pythonRunner: Runner = {...python, start: (document) => new Python(document), emit}

class Python implements Interpreter {
  readonly #document: Document
  #child: Child | undefined

  constructor(document: Document) {
    this.#document = document
  }

  async run(example: Example, turn: Turn): Promise<Outcome> {
    const {steps, code, codeLine} = example
    const comments = steps ? [] : commentsIn(example)
    const claims = readClaims(comments, '#', example, printedLeadIn)
    const reply = await this.#ask(turn, {
      code,
      line: codeLine,
      steps: steps?.map((it) => (it.expected.flags?.SKIP ? null : {code: it.code, line: it.line})),
      claims: claims.map(({expected, catches}) => ({
        line: expected.line,
        text: expected.text,
        catches
      })),
      skipped: comments
        .filter((it) => !it.isAlone && takeDirective(it.text).flags?.SKIP)
        .map((it) => it.line)
    })
    return 'sightings' in reply
      ? outcomeOf(reply, example, claims, `${tracebackHead}\n  ...\n`)
      : reply
  }

  async holds(expression: string, turn: Turn): Promise<boolean> {
    const {error, output} = await this.#ask(turn, {expression})
    if (error) throw new Error(error.reason)
    return output.endsWith('True\n')
  }

  close(): void {
    this.#child?.stop()
  }

  async #ask({state, timeout, variables}: Turn, work: object): Promise<Reply | Outcome> {
    const driver = fileURLToPath(new URL('../../assets/driver.py', import.meta.url))
    const {path} = this.#document
    const message = {
      ...work,
      path,
      state,
      timeout,
      variables,
      timeoutReason: timeoutReason(timeout)
    }
    if (!this.#child?.isAlive)
      this.#child = new Child('python3', ['-B', '-u', '-X', 'utf8', driver], {
        document: this.#document
      })

    try {
      return JSON.parse(await this.#child.ask(`${JSON.stringify(message)}\n`, timeout, grace))
    } catch (crash) {
      return this.#child.outcomeOf(crash)
    }
  }
}

/** `#> 3` is how pytest-examples writes what was printed. */
function printedLeadIn(body: string): Lead | undefined {
  const [lead] = /^> ?|^ >(?: |$)/.exec(body) ?? []
  if (lead === undefined) return undefined
  // A formatter makes `# >` of it, which prose may start with too.
  return {lead, kind: 'value', form: lead.startsWith('>') ? 'arrow' : 'lead'}
}

function commentsIn({code, codeLine}: Example): Comment[] {
  return [...code.matchAll(stringOrComment)]
    .filter(([text]) => text.startsWith('#'))
    .map(({0: text, index: start}) => {
      const before = code.slice(0, start).split('\n')
      return {text, start, line: codeLine + before.length - 1, isAlone: !before.at(-1)?.trim()}
    })
}

function emit(examples: Example[], {path, options}: Document) {
  const json = (value: unknown) => `json.loads(${JSON.stringify(JSON.stringify(value))})`
  const indent = (code: string) => code.replace(/^(?=.)/gm, '    ')
  const guarded = (code: string) =>
    `try:\n${indent(code)}\nexcept Exception as error:\n    print(repr(error))`
  const start = `import json, os, sys, tempfile
os.chdir(${JSON.stringify(dirname(path))})
sys.path.insert(0, os.getcwd())
os.environ.update(${json(options.env ?? {})})
globals().update(${json(options.globals ?? {})})
`
  const parts = examples.map(({steps, code, line, options: {xfail, skipif, fixtures}}) => {
    let body =
      steps
        ?.filter((it) => !it.expected.flags?.SKIP)
        .map((it) => (it.expected.text.includes('Traceback') ? guarded(it.code) : it.code))
        .join('\n') ?? code.replace(/^\S.*#\s*(?:throws|raises)\b.*/gm, guarded)
    if (fixtures.includes('tmpdir')) body = `tmpdir = tempfile.mkdtemp()\n${body}`
    if (xfail) body = guarded(body)
    return `# Line ${line}\n${skipif ? `if not (${skipif}):\n${indent(body)}` : body}\n`
  })
  return {extension: 'py', text: [start, ...parts].join('\n')}
}
