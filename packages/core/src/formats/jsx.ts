import {readComponent} from '@emdd/util/html'
import type {Element, Root} from 'hast'
import type {Jsx} from 'hast-util-to-jsx-runtime'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {modules} from '#modules'
import {childrenOfComponent, jsxAttribute} from '../steps/components.js'
import {type Handler, takeHandler} from '../steps/event-attributes.js'
import {literal} from './literal.js'

/** An element with React's names for its props. A fragment has no tag. */
interface Recorded {
  tag: string | undefined
  /** The tag is a component's name, with no element to fall back on. */
  isComponent?: boolean
  props: Record<string, unknown>
  children: Array<Recorded | string>
}

type Write = (
  name: string,
  props: Array<[string, unknown]>,
  children: string[],
  indent: string
) => string

/** An ES module with a component. It is JSX, or plain JavaScript for the library `importSource`. */
export function toJsx(tree: Root, file: VFile, importSource: string | undefined): string {
  const variables = new Map<string, string>()
  const required = new Set<string>()
  const writeElement = importSource ? writeCall : writeJsx

  function write(node: Recorded | string, indent: string): string {
    if (typeof node === 'string') return importSource ? literal(node) : `{${literal(node)}}`
    const {tag, isComponent, props, children} = node
    if (tag && isComponent) required.add(tag)
    else if (tag && !variables.has(tag))
      variables.set(tag, `$${tag.replace(/\W/g, '_')}${/\W/.test(tag) ? variables.size : ''}`)
    const written = children.map((child) => write(child, `${indent}  `))
    const name = isComponent ? `$$${tag}` : (variables.get(tag ?? '') ?? '')
    return writeElement(name, Object.entries(props), written, indent)
  }

  const content = write(record(tree, file), '  ')
  const runtime = `import {Fragment, jsx, jsxs} from ${literal(`${importSource}/jsx-runtime`)}\n\n`
  const lookups = Array.from(
    variables,
    ([tag, name]) => `  const ${name} = components[${literal(tag)}] ?? ${literal(tag)}\n`
  )
  for (const name of required)
    lookups.push(`  const $$${name} = components.${name} ?? missing(${literal(name)})\n`)

  return `${importSource ? runtime : ''}export const docArgs = ${literal(file.data.docArgs ?? {})}

export default function Content({components = {}} = {}) {
${lookups.join('')}  return ${content}
}
${required.size > 0 ? missing : ''}`
}

const missing = `
function missing(name) {
  throw new Error("The component \`" + name + "\` is missing. Give it to this document in the prop \`components\`.")
}
`

function warnOfHandler(
  name: string,
  position: Element['position'],
  included: Handler | undefined,
  file: VFile
): void {
  const reason = `\`${name}\` is left out, as JSX takes no code in a string. Handle the event in a component, through \`components\`.`
  const message = file.message(included ? `In \`${included.path}\`: ${reason}` : reason, {
    place: included?.place ?? position,
    ruleId: 'dropped-attribute',
    source: 'emdd'
  })
  if (!included) return
  message.file = included.path
  message.name = `${included.path}:${included.place.line}:${included.place.column}`
}

function record(tree: Root, file: VFile): Recorded {
  visit(tree, 'element', (element) => {
    const {properties, position} = element
    if (properties.dataEmddComponent === jsxAttribute.value)
      element.children = childrenOfComponent(element)

    for (const name of Object.keys(properties).filter((it) => /^on[A-Z]/.test(it))) {
      delete properties[name]
      const lowered = name.toLowerCase()
      warnOfHandler(lowered, position, position ? undefined : takeHandler(lowered, file), file)
    }
  })

  const jsx: Jsx = (type, {children = [], ...props}) => {
    const tag = typeof type === 'string' ? type : undefined
    const content = [children].flat()

    if (props[jsxAttribute.attribute] === jsxAttribute.value) {
      const {'data-component': name, 'data-props': json} = props
      const component = readComponent({dataComponent: String(name), dataProps: String(json)}, '')
      delete props[jsxAttribute.attribute]
      if (component && content.length > 0) delete component.props.children
      if (component)
        return {tag: component.name, isComponent: true, props: component.props, children: content}
    }

    // Text in these must not be escaped.
    if (tag !== 'script' && tag !== 'style') return {tag, props, children: content}
    return {
      tag,
      props: {...props, dangerouslySetInnerHTML: {__html: content.join('')}},
      children: []
    }
  }

  return modules.jsxRuntime().toJsxRuntime(tree, {
    Fragment: Symbol('Fragment'),
    jsx,
    jsxs: jsx,
    ignoreInvalidStyle: true
  })
}

const writeJsx: Write = (name, props, children, indent) => {
  const attributes = props.map(([key, value]) =>
    /^[a-z][\w-]*$/i.test(key)
      ? ` ${key}={${literal(value)}}`
      : ` {...{[${literal(key)}]: ${literal(value)}}}`
  )
  const opening = name + attributes.join('')
  if (name && children.length === 0) return `<${opening} />`
  return `<${opening}>${onLines(children, '', indent)}</${name}>`
}

const writeCall: Write = (name, props, children, indent) => {
  const members = props.map(
    ([key, value]) =>
      `${key === '__proto__' ? `[${literal(key)}]` : literal(key)}: ${literal(value)}`
  )
  if (children.length > 0)
    members.push(
      `children: ${children.length > 1 ? `[${onLines(children, ',', indent)}]` : children[0]}`
    )
  return `${children.length > 1 ? 'jsxs' : 'jsx'}(${name || 'Fragment'}, {${members.join(', ')}})`
}

function onLines(items: string[], separator: string, indent: string): string {
  if (items.length < 2) return items.join('')
  return `\n${indent}  ${items.join(`${separator}\n${indent}  `)}\n${indent}`
}
