import {Sanitizer, schemaIn} from '@emdd/util/html'
import type {Element, Parents, Root} from 'hast'
import type {Code} from 'mdast'
import type {VFile} from 'vfile'
import {secretOf} from './components.js'
import {checkPlaces, checkRemoved, gaps} from './gaps.js'

interface Options {
  schema: Sanitizer['schema']
  codeOf: WeakMap<Element, Code>
  components: readonly string[] | undefined
}

/** It runs before KaTeX and the highlighter, whose styles no schema could tell from a stranger's. */
export function rehypeSanitize({schema, codeOf, components}: Options) {
  return (tree: Root, file: VFile): Root => {
    const secret = secretOf(file)
    const sanitizer = new Sanitizer(
      schemaIn(file, schema),
      secret ? {secret, names: new Set(components)} : undefined
    )
    const held = gaps.get(file)
    if (held) checkPlaces(tree, held, sanitizer)
    const clean: Root = {...tree, children: sanitizer.nodes(tree.children, true)}
    if (held) checkRemoved(sanitizer)
    sanitizer.warn(file)
    findCodeBlocks(clean, codeOf)
    return clean
  }
}

/** The sanitised elements are new, so each block of code has to be found again. */
function findCodeBlocks({children}: Parents, codeOf: Options['codeOf']): void {
  for (const node of children) {
    if (node.type !== 'element') continue
    const code = node.tagName === 'pre' ? codeIn(node) : undefined
    if (code) codeOf.set(node, code)
    findCodeBlocks(node, codeOf)
  }
}

function codeIn({children: [code, more]}: Element): Code | undefined {
  if (code?.type !== 'element' || more || code.children.some((it) => it.type !== 'text'))
    return undefined
  const lang = /(?:^|,)language-([^,]+)/.exec(String(code.properties.className))?.[1]
  const value = code.children.map((it) => (it.type === 'text' ? it.value : '')).join('')
  return {type: 'code', lang, meta: code.data?.meta, value: value.replace(/\n$/, '')}
}
