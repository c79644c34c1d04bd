import {meterOf, readLimits, whileMetering, withinLimits} from '@emdd/limits'
import {type AllowedComponents, isUnsafeUrl, Sanitizer} from '@emdd/util/html'
import {sanitizeMarkdown} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import {toMarkdown} from 'mdast-util-to-markdown'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {restoreIdMarkers} from '../features/explicit-ids.js'
import type {Settings} from '../settings/settings.js'
import {signComponents} from '../steps/components.js'
import {flattenCells} from './markdown-cells.js'
import {relinkHeadings} from './markdown-links.js'
import {plainReaders} from './plain-readers.js'

type Schema = Sanitizer['schema']

interface Options {
  schema: Schema | undefined
  settings: Settings
}

const mostRounds = 5

export function remarkWrite(this: Processor, {schema, settings}: Options): undefined {
  const {components} = settings.forCalls
  const limits = readLimits(settings.forCalls.limits)
  const others = schema ? plainReaders(limits, settings.engine) : []
  const write = (tree: Root) =>
    toMarkdown(tree, {
      bullet: '-',
      ...this.data('settings'),
      extensions: this.data('toMarkdownExtensions')
    })

  /** The tree that some reader makes of the text, if sanitising changes it. */
  const misreadingOf = (
    text: string,
    schema: Schema,
    allowed: AllowedComponents | undefined,
    file: VFile
  ): Root | undefined => {
    const meter = meterOf(file)

    // A reader may lack a feature, and take what is in a formula or a container's head for markup.
    for (const reader of [this, ...(/<|\][(:]/.test(text) ? others : [])]) {
      const read = () => reader.parse({value: text, data: {emddNested: 'generated'}}) as Root
      const tree = withinLimits(file, () => whileMetering(meter, read))
      const sanitizer = new Sanitizer(schema, allowed)
      // To plain Markdown a footnote may be a link's definition, which does no harm.
      const isExempt = (node: Nodes) => reader !== this && 'url' in node && !isUnsafeUrl(node.url)
      sanitizeMarkdown(tree, sanitizer, isExempt)
      if (!file.messages.some(({ruleId}) => ruleId === 'removed-html')) sanitizer.warn(file)
      if (sanitizer.removed.size > 0) return tree
    }

    return undefined
  }

  this.compiler = (given, file) => {
    restoreIdMarkers(given as Root)
    relinkHeadings(given as Root)
    flattenCells(given as Root, file)
    if (!schema) return write(given as Root)
    const {tree, allowed} = signComponents(given as Root, components)
    let text = write(tree)

    // What counts is how the text will be read, and not every tree reads back as itself.
    for (let round = 0; ; round++) {
      const again = misreadingOf(text, schema, allowed, file)
      if (!again) break
      if (round === mostRounds)
        throw new Error('This document cannot be written as Markdown that is safe')
      text = write(again)
    }

    return allowed ? text.replaceAll(allowed.secret, '') : text
  }
}
