import {childrenOf} from '@emdd/util/mdast'
import type {Nodes, Parents} from 'mdast'
import {
  callout,
  code,
  details,
  link,
  phrasingOf,
  plainTextOf,
  tab,
  tabs,
  textOf
} from '../../components/nodes.js'
import type {Component} from '../../config/generator.js'
import {membersOf} from '../shared/files.js'

/** A `TabItem` may take its label from its group. */
const valuesOfTabs = new WeakMap<Nodes, {value: unknown; hasLabel: boolean}>()

const Tabs: Component = ({props: {values, defaultValue}, children}) => {
  const labels = new Map(
    [values ?? []].flat().map((it) => [membersOf(it).value, membersOf(it).label])
  )

  const items = children.map((node) => {
    const {value, hasLabel} = valuesOfTabs.get(node) ?? {}
    if (value === undefined) return node
    const [head, ...content] = childrenOf(node as Parents)
    const name = (!hasLabel && textOf(labels.get(value))) || (head ? plainTextOf(head) : '')
    return labels.size > 0 || value === defaultValue
      ? tab([name], content, value === defaultValue)
      : node
  })

  return [tabs(items)]
}

const TabItem: Component = ({props, children}) => {
  const node = tab([textOf(props.label) || textOf(props.value)], children, props.default === true)
  valuesOfTabs.set(node, {value: props.value, hasLabel: props.label !== undefined})
  return [node]
}

const TOCInline: Component = ({props: {minHeadingLevel = 2, maxHeadingLevel = 3}, position}) => {
  const levels = [1, 2, 3, 4, 5, 6].filter(
    (it) => it < Number(minHeadingLevel) || it > Number(maxHeadingLevel)
  )
  const args = {exclude: levels.map((it) => `h${it}`).join(' ')}
  return [{type: 'emddBlock', name: 'toc', args, value: null, lang: null, position}]
}

TOCInline.ignoresProps = true

export const components: Record<string, Component> = {
  Tabs,
  TabItem,
  TOCInline,
  Admonition: ({props: {type, title}, children}) => [
    callout(
      /^(?:tip|info|warning|caution|danger|success|important)$/.test(textOf(type))
        ? textOf(type)
        : 'note',
      [textOf(title)],
      children
    )
  ],

  Details({props: {summary, open}, children}) {
    const own = children.find((it) => Reflect.get(it.data ?? {}, 'hName') === 'summary')
    return [
      details(
        own ? phrasingOf([own]) : [textOf(summary)],
        children.filter((it) => it !== own),
        open === true
      )
    ]
  },

  CodeBlock: ({
    props: {language, title, metastring, showLineNumbers, children: given},
    children
  }) => [
    code(
      given ?? children.map(plainTextOf).join('\n'),
      language,
      title,
      `${textOf(metastring)} ${showLineNumbers ? 'showLineNumbers' : ''}`
    )
  ],

  Link: ({props: {to, href}, children}) => [link(to ?? href, undefined, ...phrasingOf(children))],

  ThemedImage: ({props: {sources, alt}}) =>
    ['light', 'dark'].map((it) => ({
      type: 'image',
      url: textOf(membersOf(sources)[it]),
      alt: textOf(alt),
      data: {hProperties: {className: [`emdd-${it}`]}}
    }))
}
