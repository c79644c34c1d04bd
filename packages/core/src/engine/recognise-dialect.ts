import {nestingGuard, nestingLimits, workCounter} from '@emdd/limits'
import type {Root} from 'mdast'
import {emddFromMarkdown} from 'mdast-util-emdd'
import {fromMarkdown, type Options} from 'mdast-util-from-markdown'
import {emdd} from 'micromark-extension-emdd'
import {nameTests} from 'micromark-extension-emdd/internal'
import remarkFrontmatter from 'remark-frontmatter'
import {unified} from 'unified'
import {gfmExtensions} from '../features/gfm.js'
import type {Dialect} from './dialect.js'

type Extensions = Pick<Options, 'extensions' | 'mdastExtensions'>

/**
 * The dialect of a pipeline that someone else put together, or `undefined` if it has any extension
 * but those of `remark-gfm`, `remark-frontmatter` and `remark-emdd`.
 */
export function recogniseDialect(given: Extensions): Dialect | undefined {
  const unexplained = hooksOf(given)

  /** Whether all of a plugin's hooks are there. If only some are, they stay unexplained. */
  function has(reference: Extensions): boolean {
    const hooks = [...hooksOf(reference)]
    return (
      hooks.every((hook) => unexplained.has(hook)) &&
      hooks.every((hook) => unexplained.delete(hook))
    )
  }

  const matter = unified().use(remarkFrontmatter).freeze().data()
  const [names, ...others] = (given.extensions ?? []).flatMap((it) => nameTests.get(it) ?? [])
  const [maxNesting] = (given.extensions ?? []).flatMap((it) => nestingLimits.get(it) ?? [])
  const dialect = {
    maxNesting,
    gfm: has(gfmExtensions()),
    frontmatter: has({
      extensions: matter.micromarkExtensions,
      mdastExtensions: matter.fromMarkdownExtensions
    }),
    names:
      names && has({extensions: [emdd(), nestingGuard(0)], mdastExtensions: [emddFromMarkdown()]})
        ? names
        : undefined
  }

  const isKnown = unexplained.size === 0 && others.length === 0
  return isKnown && hasDefaultOptions(given, dialect) ? dialect : undefined
}

/** Each place where an extension has a function or a value, with that function's source. */
function hooksOf({extensions, mdastExtensions}: Extensions): Set<string> {
  const hooks = new Set<string>()

  function collect(value: unknown, path: string): void {
    if (value === workCounter) return
    if (Array.isArray(value)) for (const item of value) collect(item, path)
    else if (typeof value === 'object' && value !== null) {
      for (const [key, member] of Object.entries(value)) collect(member, `${path}.${key}`)
    } else if (value !== undefined) hooks.add(`${path} ${String(value)}`)
  }

  collect(extensions, 'micromark')
  collect(mdastExtensions, 'mdast')
  return hooks
}

/** Options are hidden in closures, so they have to be seen at work. */
function hasDefaultOptions(given: Extensions, {gfm, frontmatter}: Dialect): boolean {
  const typesOf = ({children}: Root) =>
    children.map((node) => ('children' in node ? node.children[0] : node)?.type).join()
  const expected = [
    frontmatter ? 'yaml' : 'thematicBreak,thematicBreak',
    'thematicBreak,thematicBreak',
    gfm ? 'delete' : 'text'
  ]
  return typesOf(fromMarkdown('---\n---\n\n---\n---\n\n~a~', given)) === expected.join()
}
