import {labelOf, type Report, toMessage} from '@emdd/site/internal'
import {VFile} from 'vfile'
import {formatMessages} from './messages.js'
import {count} from './processing.js'

/** In milliseconds. */
const quietTime = 500
const refreshTime = 100

/** Tells of builds on standard error. */
export class BuildDisplay {
  readonly #verbose: boolean
  #start = performance.now()
  #lastShown: number | undefined

  constructor(verbose: boolean) {
    this.#verbose = verbose
  }

  start(): void {
    this.#start = performance.now()
  }

  readonly progress = (done: number, total: number): void => {
    const now = performance.now()
    const isDue = now - this.#start > quietTime && now - (this.#lastShown ?? 0) > refreshTime
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || !isDue) return
    this.#lastShown = now
    process.stderr.write(`\r\x1b[KRendering page ${done} of ${total}`)
  }

  messagesOf({findings}: Report): string {
    return formatMessages(new VFile({messages: findings.map(toMessage)}), '', this.#verbose)
  }

  /** Print the messages, and a line that sums up the build. */
  finish(report: Report, messages: string): void {
    const {directory, pages, rendered, otherFiles, findings, isGood, compat} = report
    const errors = findings.filter((it) => it.fatal).length
    const warnings = count(findings.length - errors, 'warning')
    const time = `${((performance.now() - this.#start) / 1000).toFixed(2)} s`
    const summary = isGood
      ? `Built ${count(pages, 'page')} (${rendered} rendered) and ${count(otherFiles, 'other file')} into ${labelOf(directory)} in ${time}, ${warnings}`
      : `${report.isHalfWritten ? 'Only a part of the site was written, which the next build mends' : 'Nothing was written'}: ${count(errors, 'error')}, ${warnings}${errors > 0 ? '' : ', which `--strict` makes fail'}`

    const readAs = compat
      ? `. Read as ${compat.label}${compat.file ? `, because of ${labelOf(compat.file)}` : ''}`
      : ''

    process.stderr.write(
      `${this.#lastShown === undefined ? '' : '\r\x1b[K'}${messages}${summary}${readAs}\n`
    )
    this.#lastShown = undefined
  }
}
