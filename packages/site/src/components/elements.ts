import type {Nodes} from 'mdast'
import type {Component, Element} from '../config/generator.js'
import {htmlElement} from './build-element.js'
import {callFor, textOfFile} from './component-plugin.js'
import type {Deferred, Reading} from './reading.js'

/** An element as it was written. */
export interface Written extends Partial<Pick<Deferred, 'constants' | 'files'>> {
  element: Element
  expressions: Deferred['expressions']
  /** Of its children. */
  source: string
  /** The page imports it from a file of Markdown. */
  partial?: string | undefined
  /** The page imports it from its own project, so it is not the generator's of that name. */
  isOwn?: boolean
}

export function componentNamed(
  name: string,
  {generator: {components = {}}}: Reading
): Component | undefined {
  return Object.hasOwn(components, name) ? components[name] : undefined
}

/** The nodes for an element: those of a template, of a partial, of the generator's component, or of HTML. */
export function nodesFor(written: Written, reading: Reading): Nodes[] {
  const {element, expressions, source, partial, isOwn, files = {}, constants = {}} = written
  const {name, children, position} = element
  const isHtml = /^[a-z][\w-]*$/.test(name)
  const defer = (build: Deferred['build']) => [
    callFor(
      {
        element: {...element, children: undefined} as Deferred['element'],
        expressions,
        files,
        constants,
        reading,
        build
      },
      children,
      source
    )
  ]

  if (!isHtml && reading.hasTemplate(name))
    return defer((props, content, doc, markup) =>
      doc.templates.fill(name, content.length > 0 ? {...props, children: markup(content)} : props)
    )

  if (partial)
    return defer((props, content, doc, markup) =>
      doc.parse(textOfFile(partial, doc), {
        variables: {props: {...props, children: markup(content)}}
      })
    )

  const own = isOwn ? undefined : componentNamed(name, reading)
  const build = isHtml && reading.allowsHtml ? htmlElement : own

  if (!build) {
    // `<>` and `<Fragment>` only group their children.
    if (name && (name !== 'Fragment' || 'set:html' in {...element.props, ...expressions}))
      reading.note('component', position, name)
    return children
  }

  if (Object.keys({...expressions, ...files}).length === 0) return build(element)
  return defer((props, content, _, markup) => markup(build({...element, props, children: content})))
}
