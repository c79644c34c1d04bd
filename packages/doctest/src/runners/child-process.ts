import {type ChildProcess, spawn} from 'node:child_process'
import {fstatSync} from 'node:fs'
import type {Socket} from 'node:net'
import {dirname} from 'node:path'
import type {Outcome} from '../api/outcome.js'
import {type Document, timeoutReason} from '../api/runner.js'
import {OutputFile} from './output-file.js'

/** In bytes, for one example. */
const mostOutput = 16_000_000
const watchInterval = 50
const running = new Set<Child>()

/** The process is gone, or had to be ended. */
class Crash extends Error {}

interface Question {
  timeout: number
  grace: number
  resolve(line: string): void
  reject(crash: Crash): void
}

/**
 * A process that answers each message in turn with a line on descriptor 3. It leads a group, so that all
 * that it starts ends with it. Its output goes to files, which keep their order and never fill up.
 */
export class Child {
  readonly output = OutputFile.create()
  readonly errorOutput: OutputFile
  readonly #process: ChildProcess
  readonly #channel: Socket
  #received = ''
  #ending: string | undefined
  readonly #questions: Question[] = []
  #watcher: NodeJS.Timeout | undefined
  /** When the first of the questions came to be first, and how much had been printed soon after. */
  #current: {start: number; size?: number} = {start: 0}

  constructor(
    command: string,
    args: string[],
    {document, mergesErrors}: {document?: Document; mergesErrors?: boolean} = {}
  ) {
    this.errorOutput = mergesErrors ? this.output : OutputFile.create()
    this.#process = spawn(command, args, {
      cwd: document && dirname(document.path),
      env: {...process.env, ...document?.options.env},
      detached: process.platform !== 'win32',
      stdio: ['ignore', this.output.descriptor, this.errorOutput.descriptor, 'pipe']
    })
      .on('error', (error) => this.#end(`Cannot start \`${command}\`: ${error.message}.`))
      .on('exit', (code, signal) => {
        // Its last answers may still be on their way.
        setTimeout(
          () => this.#end(`Its process ended with ${signal ?? `the exit code ${code}`}.`),
          watchInterval
        ).unref()
      })
    this.#channel = this.#process.stdio[3] as Socket
    this.#channel
      .setEncoding('utf8')
      .on('data', (data) => this.#receive(String(data)))
      .on('error', () => {})
      .unref()
    this.#process.unref()
    if (running.size === 0) process.on('exit', stopAll)
    running.add(this)
  }

  get isAlive(): boolean {
    return this.#ending === undefined
  }

  /** `grace` is the time that it gets to report its own timeout. */
  ask(message: string, timeout: number, grace = 0): Promise<string> {
    return new Promise((resolve, reject) => {
      if (this.#ending) throw new Crash(this.#ending)

      if (this.#questions.push({timeout, grace, resolve, reject}) === 1) {
        this.#current = {start: performance.now()}
        this.#watcher = setInterval(() => this.#watch(), watchInterval)
      }

      this.#channel.write(message)
    })
  }

  /** The outcome of an example during which `ask` failed. */
  outcomeOf(crash: unknown): Outcome {
    if (!(crash instanceof Crash)) throw crash
    const outcome = {
      output: '',
      errorOutput: this.errorOutput.tail(),
      error: {reason: crash.message},
      hasCrashed: true
    }
    this.stop()
    return outcome
  }

  stop(): void {
    this.#end('Its process was stopped.')
    if (!running.delete(this)) return
    for (const file of new Set([this.output, this.errorOutput])) file.close()
    if (running.size === 0) process.off('exit', stopAll)
  }

  #watch(): void {
    const {timeout = 0, grace = 0} = this.#questions[0] ?? {}
    const size =
      fstatSync(this.output.descriptor).size + fstatSync(this.errorOutput.descriptor).size
    this.#current.size ??= size
    if (performance.now() > this.#current.start + timeout + grace) this.#end(timeoutReason(timeout))
    else if (size - this.#current.size > mostOutput)
      this.#end(`It printed more than ${mostOutput / 1e6} MB.`)
  }

  #receive(data: string): void {
    this.#received += data
    if (!data.includes('\n')) return
    const lines = this.#received.split('\n')
    this.#received = lines.pop() ?? ''
    for (const line of lines) this.#questions.shift()?.resolve(line)
    this.#current = {start: performance.now()}
    if (this.#questions.length === 0) clearInterval(this.#watcher)
  }

  #end(reason: string): void {
    if (this.#ending) return
    this.#ending = reason
    this.#channel.destroy()
    const {pid} = this.#process

    try {
      if (pid) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL')
    } catch {
      // Nothing of it is left.
    }

    clearInterval(this.#watcher)
    for (const {reject} of this.#questions.splice(0)) reject(new Crash(reason))
  }
}

function stopAll(): void {
  for (const child of running) child.stop()
}
