import {optionsForCalls, readerOf, relinkHeadings, type Settings} from '@emdd/core/internal'
import {childrenOf, setChildren, visitType} from '@emdd/util/mdast'
import {embeddedAt} from '@emdd/util/text'
import type {Definition, FootnoteDefinition, Nodes, Parents, Root} from 'mdast'
import {isCall, type Lines, moveTree} from 'mdast-util-emdd/internal'
import {type Hooks, hooks} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import {type Part, type Problem, withoutMarkers} from './markers.js'
import {outlineOf} from './outline.js'

export interface Results {
  byPart: Map<Part, Root>
  /** Every link definition that a result may refer to. */
  links: Definition[]
  /** Definitions that results brought, and that stand in no part. */
  hoisted: Array<Definition | FootnoteDefinition>
  problems: Problem[]
}

/** Run the calls in a file's markers, as those of one document. */
export async function runParts(
  parts: Part[],
  {tree, lines}: {tree: Root; lines: Lines},
  file: VFile,
  settings: Settings
): Promise<Results> {
  const forCalls = optionsForCalls(settings)
  const results: Results = {byPart: new Map(), links: [], hoisted: [], problems: []}
  const ownHooks: Hooks = {
    ...forCalls[hooks],
    runs() {
      outline.show()
      return true
    },
    afterCalls({definitions}) {
      outline.show()
      results.hoisted = definitions.hoisted
      for (const holder of results.byPart.values()) dropMarkers(holder)
    }
  }
  const reading = {...settings, forCalls: {...forCalls, [hooks]: ownHooks}}
  const [blocks, text] = [readerOf(reading), readerOf({...reading, inline: true})]
  const front = tree.children[0]?.type === 'yaml' ? (tree.children[0].position?.end.offset ?? 0) : 0
  // All but the front matter and the calls is blanked, so that each message has its true place.
  const source = (
    lines.text.slice(0, front) + lines.text.slice(front).replace(/[^\n]/g, ' ')
  ).split('')
  const heads = new Map<Part, string>()

  for (const part of parts) {
    const code = codeOf(part)
    const locate = embeddedAt({path: file.path, lines}, lines.pointAt(part.open.code.start), code)
    const isText = part.kind === 'text' || (part.kind === 'html' && !code.includes('\n'))
    const holder = (isText ? text : blocks).parse(code) as Root
    moveTree(holder, locate)
    results.byPart.set(part, holder)
    if (!startsWithCall(holder)) heads.set(part, /^@[\w.[\]-]+;?/.exec(code)?.[0] ?? '')

    for (const [index, line] of code.split('\n').entries()) {
      const {offset = 0} = locate({line: index + 1, column: 1})
      for (let at = 0; at < line.length; at++) source[offset + at] = line.charAt(at)
    }
  }

  const outline = outlineOf(tree, results.byPart)
  file.value = source.join('')
  await blocks.run(outline.tree, file)

  // Elsewhere a mistyped call stays as text. Here that text would replace the part.
  for (const [part, head] of heads) {
    if (!textOf(results.byPart.get(part)).startsWith(head)) continue
    const reason = head.endsWith(';')
      ? `\`${head}\` is no call, and no variable has that name. Give one with \`--var\`, or in the configuration.`
      : 'This marker must start with a call that ends in `;`, as in `<!-- emdd: @toc(); -->`, or with a placeholder.'
    results.problems.push({offset: part.open.code.start, reason})
  }

  relinkHeadings(outline.tree, outline.ownHtml)
  visitType(outline.tree, 'definition', (node) => void results.links.push(node))
  return results
}

function codeOf({open: {code, ancestors}}: Part): string {
  const inTable = ancestors.some(({type}) => type === 'tableCell')
  return inTable ? code.text.replaceAll('\\|', '|') : code.text
}

function startsWithCall(node: Nodes | undefined): boolean {
  if (!node) return false
  return isCall(node) || ('children' in node && startsWithCall(node.children[0]))
}

function textOf(node: Nodes | undefined): string {
  if (node && 'children' in node) return node.children.map(textOf).join('')
  return node && 'value' in node ? (node.value ?? '') : ''
}

/** An included file may have parts of its own. Their content stays, but parts do not nest. */
function dropMarkers(parent: Parents): void {
  const kept = childrenOf(parent).filter((node) => {
    if ('children' in node) dropMarkers(node)
    if (node.type !== 'html') return true
    const {value} = node
    node.value = withoutMarkers(value)
    return node.value === value || node.value.trim() !== ''
  })

  setChildren(parent, kept)
}
