import {readFileSync} from 'node:fs'
import {relative, resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {findConfiguration} from '@emdd/core/internal/node'
import {plainOptions} from '@emdd/values'
import {type Example, inRunningOrder, labelOf} from '../example.js'
import {findExamples} from '../find/index.js'
import {checkOptions, loadOptions, optionNames, type TestOptions} from '../options.js'
import {chosenBy} from '../run/index.js'
import {resolveImport} from '../run/javascript/modules.js'

export interface Options extends Pick<TestOptions, 'lang' | 'flags' | 'timeout' | 'env'> {
  /** Globs for the documents. By default, all Markdown files. */
  include?: string[] | undefined
}

/** The part of Vite's plugin interface that is used, so that Vite's types need not be installed. */
interface Plugin {
  name: string
  enforce: 'pre'
  config(config: {
    root?: string | undefined
    test?: {include?: string[] | undefined}
  }): Promise<object>
  load(id: string): string | undefined
}

const documents = /\.(?:md|emdd|markdown|mdx|svx|txt|rst)$/i
const specifier = /\b(?:from|import|require)\s*\(?\s*(['"])([^'"\n]+)\1/g
/** Vitest's own, which an `include` from a plugin would replace. */
const usualTests = '**/*.{test,spec}.?(c|m)[jt]s?(x)'
const runtime = fileURLToPath(new URL('./runtime.js', import.meta.url))

/** Makes each example in a project's documents a test of its own. */
export default function doctest(own: Options = {}): Plugin {
  const {include = ['**/*.{md,emdd,markdown,mdx,svx}'], ...rest} = plainOptions(own, [
    ...optionNames,
    'include'
  ])
  const given = checkOptions(rest)
  let options: TestOptions = given
  let isTest = (_path: string) => false

  return {
    name: 'emdd:doctest',
    enforce: 'pre',

    async config({root = '.', test}) {
      const path = findConfiguration(resolve(root))
      options = {...(path && (await loadOptions(path))), ...given}
      const matches = (await import('picomatch')).default(
        include.map((it) => it.replace(/^\.\//, '')),
        {dot: true}
      )
      isTest = (id) =>
        Boolean(process.env.VITEST) &&
        documents.test(id) &&
        matches(relative(root, id).replaceAll('\\', '/'))
      const ignored = (options.ignore ?? []).flatMap((it) => [it, `${it}/**`]).map((it) => `!${it}`)
      const external = [/[\\/]doctest[\\/]dist[\\/]/]
      return {
        test: {
          include: [...(test?.include ? [] : [usualTests]), ...include, ...ignored],
          server: {deps: {external}}
        }
      }
    },

    load(id) {
      if (!isTest(id)) return undefined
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
