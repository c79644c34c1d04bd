import {readFileSync} from 'node:fs'
import {relative, resolve} from 'node:path'
import {decode} from '@emdd/util/text'
import {VFile} from 'vfile'

type Message = VFile['messages'][number]

const blankLines = /^\s*\n/
const frontMatter = /^(---|\+\+\+)[ \t]*\n(?:.*\n)*?\1[ \t]*(?:\n|$)/

/**
 * A host hands on a page's text without its front matter. This puts that back from the file, so
 * that a message has the author's line, and a number its spelling.
 */
export class HostPage {
  readonly file: VFile
  readonly #matter: string
  readonly #lead: string

  constructor(body: string, path: string | undefined, docArgs: unknown) {
    const stored = path === undefined ? '' : readOrEmpty(path)
    const {text} = decode(body)
    const [matter = ''] = frontMatter.exec(stored) ?? []
    this.#matter = matter && text.startsWith(matter) ? '' : matter
    // Astro leaves blank lines in the place of the front matter.
    const [lead = ''] = (this.#matter && blankLines.exec(text)) || []
    const start = stored.indexOf(text.slice(lead.length).trimEnd(), this.#matter.length)
    const gap = stored.slice(this.#matter.length, Math.max(0, start)).replace(/[^\n]/g, '')
    const value = this.#matter + gap + text.slice(lead.length)
    this.#lead = lead
    this.file = new VFile({...(path && {path}), value, data: {docArgs: {...Object(docArgs)}}})
  }

  /** Once the file has been rendered. */
  get body(): string {
    const text = String(this.file).slice(this.#matter.length)
    return this.#matter ? this.#lead + text.replace(blankLines, '') : text
  }

  get warnings(): string[] {
    return this.file.messages.flatMap((it) => (it.fatal ? [] : describe(it)))
  }

  /** Hosts print an error's `message` alone, and some show the place that `loc` names. */
  errorOf(cause: unknown): unknown {
    const errors = this.file.messages.filter(({fatal}) => fatal)
    const [first] = errors
    if (!first) return cause
    const {file, line, column} = first
    const loc = file ? {file: resolve(file), line, column} : undefined
    return Object.assign(new Error(errors.map(describe).join('\n'), {cause}), {loc})
  }
}

function describe({file, line = 1, column = 1, reason, ruleId}: Message): string {
  return `${file ? `${relative('.', file)}:` : ''}${line}:${column}: ${reason} [${ruleId}]`
}

function readOrEmpty(path: string): string {
  try {
    return decode(readFileSync(path)).text
  } catch {
    // A host may make up a page.
    return ''
  }
}
