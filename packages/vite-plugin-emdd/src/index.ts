import {readFile} from 'node:fs/promises'
import {extname, resolve} from 'node:path'
import {createProcessor, type Options as ProcessorOptions} from '@emdd/core'
import {optionNames} from '@emdd/core/internal'
import {plainOptions} from '@emdd/util/values'
import {VFile} from 'vfile'
import type {Plugin, ViteDevServer} from 'vite'
import {withFreshImports, withTheirImports} from './imports.js'
import {toModule} from './module.js'

export interface Options extends Omit<ProcessorOptions, 'from' | 'to'> {
  /** Of the files to import. The default is `['.emdd']`. */
  extensions?: readonly string[] | undefined
}

/** Import documents as modules. */
export default function emdd(given?: Options | null): Plugin {
  const {extensions = ['.emdd'], ...options} = plainOptions(given, [...optionNames, 'extensions'])
  createProcessor(options).freeze()
  /** What each module read. Vite forgets that when a load fails, just when a change should mend it. */
  const dependencies = new Map<string, string[]>()
  let server: ViteDevServer | undefined
  const withImports = withFreshImports(options, () => server)

  return {
    name: 'emdd',

    configureServer(own) {
      server = own
    },

    async load(id) {
      const [path = '', query] = id.split('?')
      const flags = new URLSearchParams(query)
      const isDocument = extensions.includes(extname(path).toLowerCase()) && !id.startsWith('\0')
      if (!isDocument || flags.has('raw') || flags.has('url')) return undefined

      const file = new VFile({path, value: await readFile(path)})
      const code = await toModule(file, flags.has('jsx'), withImports).catch((error) => {
        if (!file.messages.includes(error)) throw error
      })
      const read = withTheirImports(file.data.dependencies ?? [], server)
      dependencies.set(id, read)
      for (const dependency of [path, ...read]) this.addWatchFile(dependency)

      const [first, ...others] = file.messages.filter(({fatal}) => fatal)
      for (const message of file.messages) if (!message.fatal) this.warn(warningOf(message))
      if (code !== undefined || !first) return code
      const log = logOf(first)
      const more = others.map((it) => `\n${it.name}: ${logOf(it).message}`).join('')
      return this.error({...log, message: log.message + more})
    },

    hotUpdate({file, modules}) {
      const readers = [...dependencies].flatMap(([id, paths]) =>
        paths.includes(resolve(file)) ? (this.environment.moduleGraph.getModuleById(id) ?? []) : []
      )
      return readers.length > 0 ? [...new Set([...modules, ...readers])] : undefined
    }
  }
}

function logOf({file = '', line = 1, column = 1, reason, ruleId}: VFile['messages'][number]) {
  const path = resolve(file)
  // Vite counts columns from 0.
  return {message: `${reason} [${ruleId}]`, id: path, loc: {file: path, line, column: column - 1}}
}

/** A build prints the text of a warning alone, so that has to hold the place. */
function warningOf(message: VFile['messages'][number]) {
  const log = logOf(message)
  const text = log.message.replace(`In \`${message.file}\`: `, '')
  return {...log, message: `${message.name}: ${text}`}
}
