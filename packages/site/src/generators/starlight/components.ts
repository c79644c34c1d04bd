import type {Nodes} from 'mdast'
import {
  blocksOf,
  callout,
  code,
  division,
  label,
  link,
  paragraph,
  phrasingOf,
  tab,
  tabs,
  textOf
} from '../../components/nodes.js'
import type {Component} from '../../config/generator.js'

const badgeKinds = new Map([
  ['note', 'info'],
  ['tip', 'important'],
  ['caution', 'warning'],
  ['danger', 'danger'],
  ['success', 'tip']
])
const signs = {
  star: '★',
  approve: '✓',
  check: '✓',
  close: '✗',
  error: '✗',
  'right-': '→',
  'left-': '←',
  external: '↗',
  warning: '⚠',
  heart: '♥'
}

/** The ranges of lines in some lists, as one list. */
export function marksOf(lists: unknown[], kind = ''): string {
  const ranges = lists.flatMap((it) => textOf(it).match(/\d+(?:-\d+)?/g) ?? [])
  return ranges.length > 0 ? `${kind}{${ranges.join()}}` : ''
}

const image: Component = ({props: {src, alt}}) => [
  {type: 'image', url: textOf(src), alt: textOf(alt)}
]

export const components: Record<string, Component> = {
  Tabs: ({children}) => [tabs(children)],
  TabItem: ({props, children}) => [tab([textOf(props.label)], children)],
  Aside: ({props: {type, title}, children}) => [
    callout(
      /^(?:tip|caution|danger)$/.test(textOf(type)) ? textOf(type) : 'note',
      [textOf(title)],
      children
    )
  ],
  Steps: ({children}) => [division('emdd-steps', children)],
  Card: ({props, children}) => [
    division('emdd-card', [paragraph('emdd-card-title', textOf(props.title)), ...children])
  ],
  CardGrid: ({children}) => [division('emdd-cards', children)],
  LinkCard: ({props: {title, href, description}}) => [
    division('emdd-card', [
      paragraph('emdd-card-title', link(href, undefined, textOf(title))),
      ...blocksOf([{type: 'text', value: textOf(description)}])
    ])
  ],
  LinkButton: ({props: {href, variant = 'primary'}, children}) => [
    link(
      href,
      variant === 'primary' ? 'emdd-button emdd-main' : 'emdd-button',
      ...phrasingOf(children)
    )
  ],
  Badge: ({props: {text, variant}}) => [
    label(`emdd-badge emdd-${badgeKinds.get(textOf(variant)) ?? 'info'}`, textOf(text))
  ],
  FileTree: ({children}) => [division('emdd-files', children)],
  Code: ({props}) => [
    code(
      props.code,
      props.lang,
      props.title,
      ['mark', 'ins', 'del']
        .map((kind) =>
          marksOf(
            [props[kind]].flat().filter((it) => typeof it === 'number'),
            `${kind}=`
          )
        )
        .join(' ')
    )
  ],

  // Its icons are files of its own, so each gets a sign.
  Icon({props: {name, label: given}}): Nodes[] {
    const [, dataSign = '◆'] =
      Object.entries(signs).find(([word]) => textOf(name).includes(word)) ?? []
    const hProperties = {
      className: ['emdd-sign'],
      role: 'img',
      ariaLabel: textOf(given) || textOf(name),
      dataSign
    }
    return [{type: 'emphasis', data: {hName: 'span', hProperties}, children: []}]
  },

  Image: image,
  Picture: image
}
