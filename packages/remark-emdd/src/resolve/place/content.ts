import {costOfParsing} from '@emdd/limits'
import {setChildren} from '@emdd/util/mdast'
import type {Nodes, Root} from 'mdast'
import type {Fragment} from '../../api/markup.js'
import {copyOf} from '../../services/templates/placeholders.js'
import {isDefinition} from '../../state/definitions.js'
import type {Content, ParsedText, PendingCall} from '../../state/resolution.js'
import {enterContent} from './nesting.js'

/** What a node weighs against `maxResultSize`, beside its text. */
const nodeCost = 64

/** A new tree of a container's children, and its parsed text, for one place where they are put. */
export function copyContent(
  {nodes, writtenIn}: Content,
  fragment: Fragment,
  placer: PendingCall
): {tree: Root; parsedText: ParsedText; hasDefinitions: boolean} {
  const {budget, meter, ownersOfHtml} = writtenIn.frame.resolution
  const tree: Root = {type: 'root', children: []}
  let hasDefinitions = false

  function copy(node: Nodes): Nodes {
    budget.countSize(nodeCost)
    meter?.countNodes(1)
    hasDefinitions ||= isDefinition(node)
    const own = {...node}
    if ('value' in own) budget.countValue(own.value)
    // Prose is searched again in each copy.
    if (own.type === 'text') meter?.countWork(costOfParsing(own.value))
    if ('url' in own) budget.countValue(own.url)
    if ('alt' in own) budget.countValue(own.alt)
    if ('title' in own) budget.countValue(own.title)
    if (own.data && !own.type.startsWith('emdd')) Object.assign(own, {data: copyOf(own.data)})
    if ('attributes' in own) Object.assign(own, {attributes: copyOf(own.attributes)})
    if ('children' in own) setChildren(own, own.children.map(copy))
    if (own.type === 'html' && writtenIn.isSource)
      ownersOfHtml.set(own, writtenIn.frame.caller ?? 'author')
    return own
  }

  const parsedText = enterContent(writtenIn, fragment, placer)
  setChildren(tree, nodes.map(copy))
  return {tree, parsedText, hasDefinitions}
}
