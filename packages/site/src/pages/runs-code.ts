import type {Options} from '@emdd/core'
import {builtins} from 'remark-emdd'
import type {Hooks} from 'remark-emdd/internal'

/** Whether a call runs a document's or a user's code. The site's own plugins and rules run none, like most built-ins. */
export function runsCode(
  {frame, node, rule, plugin: own}: Parameters<NonNullable<Hooks['runs']>>[0],
  ofSite: readonly object[] = []
): boolean {
  if (own) return rule !== undefined && !ofSite.includes(rule)
  const {plugins, codeFreeNames, functionNames} = frame.resolution.settings
  const {expressions = {}} = node
  const words = Object.values(expressions).flatMap((it) => it.match(/[\p{ID_Continue}$]+/gu) ?? [])
  if (words.some((word) => functionNames.has(word))) return true
  if (codeFreeNames.has(node.name)) return false
  const plugin = plugins.get(node.name)
  if (plugin && node.name !== 'break' && ![...builtins, ...ofSite].includes(plugin)) return true
  const {argsType = 'json', argsSource} = {...node.args, ...expressions}
  return (
    node.name === 'js' || (node.name === 'weave' && (argsType !== 'json' || Boolean(argsSource)))
  )
}

/** Whether the options have a user's code that runs for every page. */
export function alwaysRunsCode(options: Options): boolean {
  const {
    remarkPlugins = [],
    rehypePlugins = [],
    handlers,
    highlight,
    transformUrl,
    plugins = []
  } = options
  return (
    remarkPlugins.length + rehypePlugins.length > 0 ||
    plugins.some(({name}) => name === 'break') ||
    typeof highlight === 'function' ||
    Boolean(handlers ?? transformUrl)
  )
}
