import {meterOf, readLimits, whileMetering, withinLimits} from '@emdd/limits'
import {type AllowedComponents, isUnsafeUrl, Sanitizer, schemaIn} from '@emdd/util/html'
import {sanitizeMarkdown, visitType} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {restoreIdMarkers} from '../../features/explicit-ids.js'
import type {Settings} from '../../settings/settings.js'
import {signComponents} from '../../steps/components.js'
import {flattenCells} from './cells.js'
import {relinkHeadings} from './links.js'
import {plainReaders} from './plain-readers.js'
import {protectValues, runOf, withSerialiser} from './values.js'

type Schema = Sanitizer['schema']

export interface Options {
  schema: Schema | undefined
  settings: Settings
}

const mostRounds = 5

export function remarkWrite(this: Processor, options: Options): undefined {
  const {write} = createWriter(this, options)
  this.compiler = (tree, file) => write(tree as Root, file)
}

export function createWriter(processor: Processor, {schema, settings}: Options) {
  const {components} = settings.forCalls
  const limits = readLimits(settings.forCalls.limits)
  const others = schema ? plainReaders(limits, settings.engine) : []
  const info = {before: '\n', after: '\n', now: {line: 1, column: 1}, lineShift: 0}

  const serialise = (tree: Root, file: VFile) =>
    withSerialiser(processor, file, {}, (state) =>
      state.handle(tree, undefined, state, info)
    ).replace(/(?<=[^\r\n])$/, '\n')

  /** The tree that some reader makes of the text, if sanitising changes it. */
  const misreadingOf = (
    text: string,
    schema: Schema,
    allowed: AllowedComponents | undefined,
    file: VFile
  ): Root | undefined => {
    const meter = meterOf(file)
    const hasMatter = runOf(file)?.tree.children[0]?.type === 'yaml'

    // A reader may lack a feature, and take what is in a formula or a container's head for markup.
    for (const reader of [processor, ...(/<|\][(:]/.test(text) ? others : [])]) {
      // Front matter has been made harmless, and would come back as a rule and a heading.
      const [matter = ''] =
        reader === processor || !hasMatter ? [] : (/^---\n(?:.*\n)*?---(?=\n|$)/.exec(text) ?? [])
      const read = () =>
        reader.parse({value: text.slice(matter.length), data: {emddNested: 'generated'}}) as Root
      const tree = withinLimits(file, () => whileMetering(meter, read))
      const sanitizer = new Sanitizer(schemaIn(file, schema), allowed)
      // To plain Markdown a footnote may be a link's definition, which does no harm.
      const isExempt = (node: Nodes) =>
        reader !== processor && 'url' in node && !isUnsafeUrl(node.url)
      sanitizeMarkdown(tree, sanitizer, isExempt)
      if (!file.messages.some(({ruleId}) => ruleId === 'removed-html')) sanitizer.warn(file)
      if (sanitizer.removed.size === 0) continue
      if (matter) tree.children.unshift({type: 'yaml', value: matter.slice(4, -4)})
      return tree
    }

    return undefined
  }

  function write(given: Root, file: VFile): string {
    restoreIdMarkers(given)
    relinkHeadings(given)
    protectValues(given, file, settings.features)
    flattenCells(given, file)
    if (!schema) return serialise(given, file)
    guardFootnotes(given)
    const {tree, allowed} = signComponents(given, components)
    let text = serialise(tree, file)

    // What counts is how the text will be read, and not every tree reads back as itself.
    for (let round = 0; ; round++) {
      const again = misreadingOf(text, schema, allowed, file)
      if (!again) break
      if (round === mostRounds)
        throw new Error('This document cannot be written as Markdown that is safe')
      text = serialise(again, file)
    }

    return allowed ? text.replaceAll(allowed.secret, '') : text
  }

  return {write, misreadingOf}
}

/** To plain Markdown, `[^1]: data:x` defines a link. After a blank line the same note defines none. */
function guardFootnotes(tree: Root): void {
  visitType(tree, 'footnoteDefinition', ({children}) => {
    const [first] = children[0]?.type === 'paragraph' ? children[0].children : []
    if (first?.type === 'text' && isUnsafeUrl(first.value))
      children.unshift({type: 'html', value: ''})
  })
}
