import {readFileSync} from 'node:fs'
import {extname, relative, resolve} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {findConfiguration} from '@emdd/core/internal/node'
import {plainOptions} from '@emdd/util/values'
import {escapePath, glob} from 'tinyglobby'
import {checkOptions, loadOptions, optionNames} from '../api/options.js'
import type {TestOptions} from '../api/runner.js'
import {type Example, inRunningOrder, labelOf} from '../examples/example.js'
import {findExamples} from '../find/index.js'
import {chosenBy} from '../run/index.js'
import {resolveImport} from '../runners/javascript/modules.js'

export interface Options
  extends Pick<TestOptions, 'lang' | 'flags' | 'timeout' | 'env' | 'continuation'> {
  /** Globs for the documents, and for modules with doc comments. By default, all Markdown files. */
  include?: string[] | undefined
  /** Take the doc comments of all modules too. */
  modules?: boolean | undefined
}

/** The part of Vite's plugin interface that is used, so that Vite's types need not be installed. */
interface Plugin {
  name: string
  enforce: 'pre'
  config(config: {
    root?: string | undefined
    test?: {include?: string[] | undefined}
  }): Promise<object>
  resolveId(
    this: Resolver,
    source: string,
    importer: string | undefined
  ): Promise<string | undefined>
  load(id: string): string | undefined
}

interface Resolver {
  resolve(source: string, importer: string, options: {skipSelf: true}): Promise<{id: string} | null>
}

const documents = /\.(?:md|emdd|markdown|mdx|svx|txt|rst)$/i
const namesModules = /\.(?:[cm]?[jt]sx?|\{[cmjtsx,]+\}|[?(|)cm]*\[[jt]+\]s[?(x)]*)$/i
const specifier = /\b(?:from|import|require)\s*\(?\s*(['"])([^'"\n]+)\1/g
/** Vitest's own, which an `include` from a plugin would replace. */
const usualTests = '**/*.{test,spec}.?(c|m)[jt]s?(x)'
const runtime = fileURLToPath(new URL('./runtime.js', import.meta.url))

/** Makes each example in a project's documents a test of its own. */
export default function doctest(own: Options = {}): Plugin {
  const {
    include = ['**/*.{md,emdd,markdown,mdx,svx}'],
    modules,
    ...rest
  } = plainOptions(own, [...optionNames, 'include', 'modules'])
  const given = checkOptions(rest)
  let options: TestOptions = given
  let isTest = (_path: string) => false

  return {
    name: 'emdd:doctest',
    enforce: 'pre',

    async config({root = '.', test}) {
      const path = findConfiguration(resolve(root))
      options = {...(path && (await readConfiguration(path))), ...given}
      const globs = include.map((it) => it.replace(/^\.\//, ''))
      const ignored = (options.ignore ?? []).flatMap((it) => [it, `${it}/**`])
      const matches = (await import('picomatch')).default(globs, {dot: true})
      const documented = await modulesWithExamples(
        [...globs, ...(modules ? ['**/*.?(c|m)[jt]s?(x)'] : [])],
        root,
        ignored,
        options
      )
      isTest = (id) => {
        const path = relative(root, id).replaceAll('\\', '/')
        const isWanted = documents.test(path) ? matches(path) : documented.includes(path)
        return Boolean(process.env.VITEST) && isWanted
      }
      const ofDocuments = include.filter((it) => !namesModules.test(it))
      const external = [/[\\/]doctest[\\/]dist[\\/]/]
      return {
        test: {
          include: [
            ...(test?.include ? [] : [usualTests]),
            ...ofDocuments,
            ...documented.map(escapePath),
            ...ignored.map((it) => `!${it}`)
          ],
          server: {deps: {external}}
        }
      }
    },

    // Only what Vitest itself asks for is a test. What a module imports keeps its own exports.
    async resolveId(source, importer) {
      if (!importer || importer.endsWith('.html') || source.includes('?')) return undefined
      const found = await this.resolve(source, importer, {skipSelf: true})
      return found && isTest(found.id) ? `${found.id}?imported&lang${extname(found.id)}` : undefined
    },

    load(id) {
      if (id.includes('?') || !isTest(id)) return undefined
      const examples = findExamples({path: id, value: readFileSync(id)}, options).filter(
        chosenBy(options)
      )
      return moduleOf(inRunningOrder(examples), id, {
        ...given,
        configurationFile: options.configurationFile
      })
    }
  }
}

function readConfiguration(path: string): Promise<TestOptions> {
  return loadOptions(path).catch((cause) => {
    throw new Error(`In the configuration \`${path}\`: ${Object(cause).message}`, {cause})
  })
}

/** Any other module would be a test file without tests. */
async function modulesWithExamples(
  globs: string[],
  cwd: string,
  ignored: string[],
  options: TestOptions
): Promise<string[]> {
  const ignore = [...ignored, '**/node_modules/**', '**/dist/**', '**/*.d.?(c|m)ts', usualTests]

  return (await glob(globs, {cwd, ignore})).filter(
    (path) =>
      namesModules.test(path) &&
      findExamples({path, value: readFileSync(resolve(cwd, path))}, options).some(chosenBy(options))
  )
}

/** Each test stands on its example's line, so that Vitest can find it by that. */
function moduleOf(examples: Example[], path: string, options: TestOptions): string {
  if (examples.length === 0)
    return "import {describe} from 'vitest'; describe.skip('no examples', () => {})"
  const json = JSON.stringify
  const start = [
    "import {afterAll, test} from 'vitest'",
    `import {openDocument} from ${json(runtime)}`,
    `const document = await openDocument(${json(examples)}, ${json(options)}, {${importsOf(examples, path)}})`,
    'afterAll(document.close, 0)'
  ]
  const lines = [`${start.join('; ')};`]

  for (const [index, example] of examples.entries()) {
    const name = json(`${example.line}: ${labelOf(example)}`)
    const line = Math.max(lines.length, example.options.setup ? 0 : example.line)
    lines[line - 1] =
      `${lines[line - 1] ?? ''}test(${name}, {timeout: 0, concurrent: false}, ({skip}) => document.run(${index}, skip));`
  }

  return lines.join('\n')
}

/** A project's own modules go through Vite, which then watches them and measures their coverage. */
function importsOf(examples: Example[], path: string): string[] {
  const specifiers = examples.flatMap(({code}) =>
    Array.from(code.matchAll(specifier), (match) => match[2] ?? '')
  )

  const isEsm = examples[0]?.inModule && /^export\b/m.test(readFileSync(path, 'utf8'))
  if (isEsm) specifiers.push(pathToFileURL(path).href)

  return [...new Set(specifiers)].flatMap((it) => {
    try {
      const file = fileURLToPath(resolveImport(it, path))
      const isOwn = /\.[cm]?[jt]sx?$/.test(file) && !/[\\/]node_modules[\\/]/.test(file)
      return isOwn ? `${JSON.stringify(it)}: () => import(${JSON.stringify(file)})` : []
    } catch {
      // It is built in, or the example will say that it is missing.
      return []
    }
  })
}
