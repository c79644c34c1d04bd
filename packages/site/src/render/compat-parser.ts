import {dirname, join} from 'node:path'
import type {Root} from 'mdast'
import type {Plugin, Processor} from 'unified'
import type {VFile} from 'vfile'
import {readMdx} from '../components/mdx.js'
import type {Reading} from '../components/reading.js'
import {readTags} from '../components/tags.js'
import type {Compat} from '../config/generator.js'
import type {Site} from '../config/site.js'
import {wayTo} from '../files/paths.js'
import type {SharedParts} from '../pages/shared-parts.js'
import {wayToProject} from './compat-urls.js'
import type {PageState} from './state.js'

export interface ParserSetting {
  site: Site
  compat: Compat
  parts: SharedParts
  /** That of the page that is being rendered. */
  current(): PageState | undefined
  /** For a processor that reads MDX: the parser for what turns out to be plain Markdown. */
  markdown: ((text: string, file: VFile) => Root) | undefined
}

/** Has the parser give the generator's syntax as nodes that emdd knows, in a page and in all that it takes in. */
export function compatPlugin(setting: ParserSetting): Plugin {
  return function () {
    wrapParser(this, setting)
  }
}

function wrapParser(processor: Processor, setting: ParserSetting): void {
  const {site, compat, current, markdown} = setting
  const {generator} = compat
  const parse = processor.parser as (text: string, file: VFile) => Root

  processor.parser = (text, file) => {
    const state = current()
    if (!state) return parse(text, file)
    const isNested = Boolean(file.data.emddNested)
    const isMdx = state.page.path.endsWith('.mdx')
    const reading = readingOf(state, isNested ? '' : text, setting)
    let tree: Root

    try {
      tree = parse((markdown && generator.mask?.(text)) ?? text, file)
    } catch (error) {
      const {reason, place, source} = Object(error)
      if (!markdown || source === 'emdd' || typeof reason !== 'string') throw error
      if (isNested || !isMdx) return markdown(text, file)
      return file.fail(`This is not valid MDX: ${reason}`, {
        place,
        ruleId: 'invalid-mdx',
        source: 'emdd'
      })
    }

    if (markdown) readMdx(tree, text, {...reading, keepsUnread: !isMdx})
    const {slugify} = compat.options
    generator.transform?.(tree, text, site.options.slugify === slugify ? slugify : undefined)
    if (!markdown && /<[A-Z]|<[a-z]+-/.test(text)) readTags(tree, text, reading)
    return tree
  }
}

/** `text` is empty for nested Markdown, whose positions are in no file. */
function readingOf(state: PageState, text: string, {site, compat, parts}: ParserSetting): Reading {
  const {page, notices, components, resolutions} = state
  const {generator} = compat
  const source = join(site.source, page.path)

  return {
    generator,
    allowsHtml: site.options.html !== false,
    keepsUnread: false,

    hasTemplate(name) {
      components.add(name)
      return (
        parts.templates.has(name) ||
        Object.hasOwn(site.options.templates ?? {}, name) ||
        Boolean(resolutions[0]?.templates.has(name)) ||
        text.includes(`@template(name="${name}"`)
      )
    },

    pathOf(specifier) {
      const plain = generator.plainUrl?.(specifier, wayToProject(site, compat)) ?? specifier
      return plain.startsWith('/') ? wayTo(dirname(source), join(site.source, plain)) : plain
    },

    note(kind, position, name) {
      const place = (text && position?.start) || {line: 1, column: 1}
      notices.push({kind, name, file: state.file, place})
    }
  }
}
