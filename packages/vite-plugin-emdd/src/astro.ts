import {createHash} from 'node:crypto'
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs'
import {relative, resolve} from 'node:path'
import {runTask, type Task, wait} from '@emdd/util/tasks'
import type {Root} from 'mdast'
import remarkEmdd, {type Options} from 'remark-emdd'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import type {ViteDevServer} from 'vite'
import {withFreshImports, withTheirImports} from './imports.js'

/** The parts of Astro's hooks that are used. */
interface Setup {
  config: {cacheDir: URL}
  logger: {warn(message: string): void}
  updateConfig(config: object): unknown
}

interface ServerSetup {
  server: unknown
  refreshContent?(options: object): Promise<void>
}

export interface Integration {
  name: string
  hooks: {
    'astro:config:setup'(setup: Setup): void
    'astro:server:setup'(setup: ServerSetup): void
  }
}

/** Run calls in Astro's Markdown, show their warnings, and render a page again when what it read changes. */
export default function emdd(options?: Options | null): Integration {
  let server: ViteDevServer | undefined
  let record: ReadFiles
  /** Astro keeps rendered collections until its configuration changes, and this is a part of that. */
  const stamp = {files: ''}

  function configure({config, logger, updateConfig}: Setup): void {
    record = new ReadFiles(config.cacheDir)
    stamp.files = record.digest()

    function remarkEmddInAstro(this: Processor) {
      const transform = remarkEmdd.call(
        this,
        withFreshImports({...options}, () => server)
      )

      function* run(tree: Root, file: VFile): Task<undefined> {
        try {
          yield* wait(transform(tree, file, () => {}) as undefined | Promise<undefined>)
        } finally {
          const read = withTheirImports(file.data.dependencies ?? [], server)
          if (file.path) record.note(resolve(file.path), read)
          server?.watcher.add(read)

          for (const {
            fatal,
            source,
            file: path = '',
            line = 1,
            column = 1,
            reason,
            ruleId
          } of file.messages)
            if (!fatal && source === 'emdd')
              logger.warn(`${relative('.', path || '.')}:${line}:${column}: ${reason} [${ruleId}]`)
        }
      }

      return (tree: Root, file: VFile) => runTask(run(tree, file))
    }

    updateConfig({markdown: {remarkPlugins: [[remarkEmddInAstro, stamp]]}})
  }

  function watch({server: given, refreshContent}: ServerSetup): void {
    const own = given as ViteDevServer
    server = own
    own.watcher.add(record.all())

    own.watcher.on('all', async (_, path) => {
      const readers = record.readersOf(resolve(path))
      if (readers.length === 0) return
      for (const changed of [path, ...readers])
        own.moduleGraph.onFileChange(changed.replaceAll('\\', '/'))
      stamp.files = record.digest()
      // Astro shows the error when the page is asked for.
      await refreshContent?.({}).catch(() => {})
      own.ws.send({type: 'full-reload'})
    })
  }

  return {name: 'emdd', hooks: {'astro:config:setup': configure, 'astro:server:setup': watch}}
}

/** What each document read. It is kept between runs, as Astro's rendered collections are. */
class ReadFiles {
  readonly #url: URL
  readonly #byDocument: Map<string, string[]>

  constructor(folder: URL) {
    this.#url = new URL('emdd.json', folder)

    try {
      this.#byDocument = new Map(JSON.parse(readFileSync(this.#url, 'utf8')))
    } catch {
      this.#byDocument = new Map()
    }
  }

  note(document: string, paths: string[]): void {
    if (String(this.#byDocument.get(document) ?? '') === String(paths)) return
    this.#byDocument.set(document, paths)
    mkdirSync(new URL('.', this.#url), {recursive: true})
    writeFileSync(this.#url, JSON.stringify([...this.#byDocument]))
  }

  all(): string[] {
    return [...new Set([...this.#byDocument.values()].flat())].sort()
  }

  readersOf(path: string): string[] {
    return [...this.#byDocument].flatMap(([document, paths]) =>
      paths.includes(path) ? document : []
    )
  }

  digest(): string {
    const hash = createHash('sha1')

    for (const path of this.all()) {
      try {
        hash.update(`${path}\0`).update(readFileSync(path))
      } catch {
        // Its name alone then stands for it.
      }
    }

    return hash.digest('hex')
  }
}
