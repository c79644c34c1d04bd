import type {Options as RemarkOptions} from 'remark-emdd'
import {didYouMean, optionNames} from 'remark-emdd/internal'
import type {PluggableList} from 'unified'

const choices = {to: ['html', 'html5'], preset: ['commonmark', 'gfm']} as const
const lists = ['remarkPlugins', 'rehypePlugins'] as const

export interface Options extends Omit<RemarkOptions, 'resolve'> {
  /** `html`, the default, is a fragment. `html5` is a whole page. */
  to?: (typeof choices.to)[number] | undefined
  /** `gfm`, the default, is GitHub's Markdown with front matter. */
  preset?: (typeof choices.preset)[number] | undefined
  /** These run on the Markdown tree, after its calls are resolved. */
  remarkPlugins?: PluggableList | undefined
  /** These run on the HTML tree, in which raw HTML has become elements too. */
  rehypePlugins?: PluggableList | undefined
}

/** Check the processor's own options. `remark-emdd` checks the values of the rest. */
export function checkOptions(options: Options): void {
  // HTML has no form for a call that is left unresolved.
  const known = [...Object.keys(choices), ...lists, ...optionNames].filter((it) => it !== 'resolve')

  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue
    throw new TypeError(
      `Unknown option \`${name}\`.${didYouMean(name, known)} The options are: ${known.join(', ')}.`
    )
  }

  for (const name of ['to', 'preset'] as const) {
    const value = options[name]
    if (value === undefined || choices[name].some((choice) => choice === value)) continue
    throw new TypeError(
      `The option \`${name}\` cannot be \`${value}\`. It is one of: ${choices[name].join(', ')}.`
    )
  }

  for (const name of lists) {
    if (!Array.isArray(options[name] ?? []))
      throw new TypeError(`The option \`${name}\` must be an array`)
  }
}
