import {dirname} from 'node:path'
import type {Check, Outcome} from '../api/outcome.js'
import type {Document, Interpreter, Runner, Turn} from '../api/runner.js'
import type {Example, Step} from '../examples/example.js'
import {shell} from '../languages/languages.js'
import {Child} from './child-process.js'

// The outer shell holds what `setup` left. Each other example has a subshell, which `exit` ends alone.
const driver = `
__emdd_return() { return "$1"; }
__emdd_serve() {
  __emdd_status=0
  while IFS= read -r -d '' __emdd_command <&3; do
    if [ "$__emdd_command" = __emdd_enter ]; then
      (trap 'kill $(jobs -p) 2>/dev/null' EXIT; echo 0 >&3; __emdd_serve) && :
      echo "left $?" >&3
    else
      __emdd_return "$__emdd_status" && :
      eval "$__emdd_command" 3>&-
      __emdd_status=$?
      echo "$__emdd_status" >&3
    fi
  done
}
__emdd_serve`

export const shellRunner: Runner = {...shell, start: (document) => new Shell(document), emit}

class Shell implements Interpreter {
  readonly #document: Document
  #child: Child | undefined
  #inSubshell = false

  constructor(document: Document) {
    this.#document = document
  }

  async run(example: Example, {state, timeout, variables}: Turn): Promise<Outcome> {
    const {steps, code, codeLine} = example
    this.#child ??= new Child('bash', ['--noprofile', '--norc', '-c', driver], {
      document: this.#document,
      mergesErrors: true
    })
    const child = this.#child
    const deadline = performance.now() + timeout
    const checks: Check[] = []
    let line = codeLine

    const send = async (command: string): Promise<number> => {
      const answer = await child.ask(
        `${command}\0`,
        timeout,
        deadline - performance.now() - timeout
      )
      if (answer.startsWith('left')) this.#inSubshell = false
      return Number(answer.replace('left', ''))
    }

    const enter = async () => {
      if (state === 'setup' || this.#inSubshell) return
      await send('__emdd_enter')
      this.#inSubshell = true
    }

    try {
      if (this.#inSubshell && state !== 'last') await send('exit')
      await enter()
      await send(exportsOf(variables))
      child.output.take()

      for (const step of steps ?? []) {
        if (step.expected.flags?.SKIP) continue
        line = step.line
        await enter()
        checks.push(checkOf(step, await send(step.code), child.output.take()))
      }

      const status = steps ? 0 : await send(code)
      const error = status === 0 ? undefined : {reason: `It exited with ${status}.`}
      return {output: child.output.take(), checks, error}
    } catch (crash) {
      const outcome = child.outcomeOf(crash)
      this.#child = undefined
      this.#inSubshell = false
      return {...outcome, checks, error: outcome.error && {...outcome.error, line}}
    }
  }

  close(): void {
    this.#child?.stop()
  }
}

function checkOf({expected, line}: Step, status: number, printed: string): Check {
  const [, text = '', code = '0'] =
    /^([\s\S]*?)(?:(?:^|\n)\[(\d+)\])?$/.exec(expected.text.trimEnd()) ?? []
  const actual = status === 0 ? printed : `${printed.replace(/(?<=[^\n])$/, '\n')}[${status}]`
  // A command that ends well may itself print such a line.
  const readings: Check['readings'] = status === Number(code) ? [[text, printed]] : []
  if (status === 0) readings.push([expected.text, printed])
  const reason = status === Number(code) ? undefined : `It exited with ${status}, not ${code}.`
  return {expected, line, actual, readings, reason}
}

function exportsOf(variables: Record<string, unknown>): string {
  return Object.entries(variables)
    .filter(
      ([name, value]) =>
        /^[a-z_]\w*$/i.test(name) && ['string', 'number', 'boolean'].includes(typeof value)
    )
    .map(([name, value]) => `export ${name}=${quote(String(value))}\n`)
    .join('')
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`
}

function emit(examples: Example[], {path, options}: Document) {
  const parts = examples.map(({steps, code, line, options: own}, index) => {
    const isInSetup = own.setup || own.teardown
    const commands =
      steps
        ?.filter((it) => !it.expected.flags?.SKIP)
        .map((it) => it.code)
        .join('\n') ?? code
    const opens =
      !isInSetup && !(own.continuation && index > 0 && !examples[index - 1]?.options.setup)
    const closes = !isInSetup && !examples[index + 1]?.options.continuation
    const folder = own.fixtures.includes('tmpdir') ? 'export tmpdir=$(mktemp -d)\n' : ''
    return `# Line ${line}\n${opens ? '(\n' : ''}${folder}${commands}\n${closes ? ')\n' : ''}`
  })
  const start = `cd ${quote(dirname(path))}\n${exportsOf({...options.env, ...options.globals})}`
  return {extension: 'sh', text: [start, ...parts].join('\n')}
}
