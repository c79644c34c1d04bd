// A source whose front matter has `forEach` gives a page for each item of a list.

import {posix} from 'node:path'
import {didYouMean, Fault} from '@emdd/util/messages'
import {describe, isRecord} from '@emdd/util/values'
import type {Root} from 'mdast'
import {fillText, parseYaml, valueAt, withValues} from 'remark-emdd/internal'
import type {Site} from '../config/site.js'
import type {ItemOfList} from './page.js'

const example = '`forEach: {of: products, as: product, path: "products/@product.id;.html"}`'
const keys = ['of', 'as', 'path']

/** Where each item's page is written. Throws a `Fault` if they cannot all be. */
export function itemsOf(forEach: unknown, site: Site): Array<{item: ItemOfList; output: string}> {
  const {of, as = 'item', path} = isRecord(forEach) ? forEach : ({} as Record<string, unknown>)
  const other = Object.keys(isRecord(forEach) ? forEach : {}).find((it) => !keys.includes(it))
  if (other)
    refuse(`\`forEach\` has no key \`${other}\`.${didYouMean(other, keys)} Write ${example}.`)
  if (typeof of !== 'string' || typeof as !== 'string' || typeof path !== 'string')
    refuse(`\`forEach\` needs the name of a list and a path, as in ${example}.`)
  const {variables = {}} = site.options
  const list = valueAt(variables, of.split('.'))

  if (!Array.isArray(list)) {
    const hint =
      didYouMean(of, Object.keys(variables)) || " Name it in the site's `data` or `variables`."
    refuse(
      list === undefined
        ? `\`forEach\` is of \`${of}\`, which has no value.${hint}`
        : `\`forEach\` needs a list, and \`${of}\` is ${describe(list)}.`
    )
  }

  // Some disks take two names that differ in letter case for one.
  const taken = new Map<string, number>()

  return list.map((_, index) => {
    const item = {of, as, index}
    const output = outputFor(path, item, site)
    const earlier = taken.get(output.toLowerCase())
    taken.set(output.toLowerCase(), index)
    if (earlier === undefined) return {item, output}
    const reason = `Items ${earlier + 1} and ${index + 1} of \`${of}\` would both be written to \`${output}\`. Give each its own \`path\`.`
    throw Object.assign(new Fault('invalid-data', reason), {ruleId: 'output-conflict'})
  })
}

export function variablesOf({of, as, index}: ItemOfList, {options}: Site): Record<string, unknown> {
  return {[as]: valueAt(options.variables, [...of.split('.'), String(index)])}
}

/** The variable that a document's `forEach` gives it. */
export function nameOfItem({children: [matter]}: Root): string | undefined {
  if (matter?.type !== 'yaml' || !matter.value.includes('forEach')) return undefined

  try {
    const {forEach} = Object(parseYaml(matter.value, (point) => point, {isFile: false}))
    return isRecord(forEach) ? String(forEach.as ?? 'item') : undefined
  } catch {
    // It is reported when the front matter is read.
    return undefined
  }
}

function outputFor(pattern: string, item: ItemOfList, site: Site): string {
  const values = {...site.options.variables, ...variablesOf(item, site)}
  const subject = `For item ${item.index + 1} of \`${item.of}\``
  const filled = fillText(
    pattern.replace(/^\.?\//, ''),
    withValues(undefined, values, 'option'),
    (it) => refuse(`${subject}, \`${it.written}\` in the \`path\` has no value.`)
  )
  const ending = /\.html?$/.test(pattern) ? '' : pattern.endsWith('/') ? 'index.html' : '.html'
  const output = (/\.md$/.test(pattern) ? filled.slice(0, -'.md'.length) : filled) + ending

  if (posix.normalize(output).startsWith('../') || output.startsWith('/'))
    refuse(`${subject}, the path \`${output}\` leaves the output folder.`)
  if (/(?:^|\/)[./]|[\\:\p{Cc}]/u.test(output))
    refuse(
      `${subject}, \`${output}\` cannot be a page's path. No name in it may be empty, start with a dot, or hold \`\\\` or \`:\`.`
    )
  return output
}

function refuse(reason: string): never {
  throw new Fault('invalid-data', reason)
}
