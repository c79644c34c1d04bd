import {Sanitizer} from '@emdd/html'
import type {Element, Root} from 'hast'
import type {Code} from 'mdast'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {sealOf} from './components.js'
import {checkPlaces, checkRemoved, standIns} from './stand-ins.js'

interface Options {
  schema: Sanitizer['schema']
  codeOf: WeakMap<Element, Code>
  components: readonly string[] | undefined
}

/** It runs before KaTeX and the highlighter, whose styles no schema could tell from a stranger's. */
export function rehypeSanitize({schema, codeOf, components}: Options) {
  return (tree: Root, file: VFile): Root => {
    const seal = sealOf(file)
    const sanitizer = new Sanitizer(schema, seal ? {seal, names: new Set(components)} : undefined)
    const held = standIns.get(file)
    if (held) checkPlaces(tree, held, sanitizer)
    const clean: Root = {...tree, children: sanitizer.nodes(tree.children, true)}
    if (held) checkRemoved(sanitizer)
    sanitizer.warn(file)

    // These elements are new, so each block of code has to be found again.
    visit(clean, 'element', (pre) => {
      const [code, more] = pre.children
      if (
        pre.tagName !== 'pre' ||
        code?.type !== 'element' ||
        more ||
        code.children.some((it) => it.type !== 'text')
      )
        return
      const lang = /(?:^|,)language-([^,]+)/.exec(String(code.properties.className))?.[1]
      const value = code.children.map((it) => (it.type === 'text' ? it.value : '')).join('')
      codeOf.set(pre, {type: 'code', lang, value: value.replace(/\n$/, '')})
    })

    return clean
  }
}
