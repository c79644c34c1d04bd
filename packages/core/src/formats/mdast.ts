import {checkNesting} from '@emdd/limits'
import {Fault, failWith} from '@emdd/util/messages'
import {checkJsonDepth, isRecord, mostDataDepth} from '@emdd/util/values'
import type {Root} from 'mdast'
import {isCall, Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import {isFeature, type Switchable} from '../settings/features.js'
import type {Options} from '../settings/options.js'
import type {Settings} from '../settings/settings.js'

/** Of saved trees. Raise it only with a migration from each earlier one. */
const version = 1

export function writeSavedTree(
  tree: Root,
  file: VFile,
  {features, transformUrl}: Settings
): string {
  const urlsAreTransformed = Boolean(transformUrl ?? tree.data?.emdd?.urlsAreTransformed)
  const emdd = {
    version,
    docArgs: file.data.docArgs ?? {},
    features: [...features],
    urlsAreTransformed
  }
  return `${JSON.stringify({...tree, data: {...tree.data, emdd}}, undefined, 2)}\n`
}

/** A saved tree is rendered with the features that it was saved with, unless a preset is named. */
export function withSavedFeatures(options: Options, json: string): Options {
  try {
    const saved: Switchable[] | undefined = JSON.parse(json).data.emdd.features
    if (!saved || options.preset) return options
    return {
      ...options,
      preset: 'zero',
      enable: [...saved.filter(isFeature), ...(options.enable ?? [])]
    }
  } catch {
    // The parser says what is wrong with it.
    return options
  }
}

export function readSavedTree(json: string, file: VFile, maxNesting: number): Root {
  function refuse(reason: string, place: Point = {line: 1, column: 1, offset: 0}): never {
    return failWith(file, new Fault('invalid-data', reason, {place}))
  }

  // A level of Markdown is up to four of JSON, one of HTML two, and any node may hold data.
  checkJsonDepth(json, (point) => point, 16 * maxNesting + mostDataDepth)
  let tree: unknown

  try {
    tree = JSON.parse(json)
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/\s+/g, ' ') : ''
    const offset =
      /at position (\d+)/.exec(reason)?.[1] ?? (/end of JSON/.test(reason) ? json.length : 0)
    refuse(`This is not a tree in JSON: ${reason}.`, new Lines(json).pointAt(Number(offset)))
  }

  checkNesting(tree as Root, maxNesting)
  const fault =
    isRecord(tree) && tree.type === 'root' ? faultIn(tree, 'root') : 'it has no `root` at the top'
  if (fault) refuse(`This is not an mdast tree: ${fault}.`)
  const root = tree as Root
  const saved = root.data?.emdd

  if (saved && saved.version !== version) {
    refuse(
      `This tree was saved in version ${JSON.stringify(saved.version)} of the format, and this emdd reads ${version}. Update emdd.`
    )
  }

  // The tree's positions are in a source that is not at hand, so nothing may be looked up in this.
  file.value = ''
  file.data.docArgs = {...file.data.docArgs, ...saved?.docArgs}
  return root
}

function faultIn(node: unknown, path: string): string | undefined {
  if (!isRecord(node) || typeof node.type !== 'string') return `\`${path}\` is no node`
  if (node.type === 'element') return `\`${path}\` is a node of hast`
  const isLiteral = ['code', 'html', 'inlineCode', 'text'].includes(node.type)

  if (isCall({type: node.type})) {
    if (typeof node.name !== 'string' || !isRecord(node.args))
      return `the call \`${path}\` lacks its \`name\` or \`args\``
    const {expressions = {}} = node
    if (!isRecord(expressions) || Object.values(expressions).some((it) => typeof it !== 'string'))
      return `the \`expressions\` of \`${path}\` are no record of strings`
  }

  const isPath = Array.isArray(node.path) && node.path.every((it) => typeof it === 'string')
  if (node.type === 'emddPlaceholder' && !isPath)
    return `\`${path}\` has no list of names as its \`path\``
  if (isLiteral && typeof node.value !== 'string') return `\`${path}\` has no \`value\``
  if (node.children === undefined && node.type !== 'root' && node.type !== 'emddContainer')
    return undefined
  if (!Array.isArray(node.children)) return `\`${path}\` has no list of \`children\``

  for (const [index, child] of node.children.entries()) {
    const fault = faultIn(child, `${path}.children[${index}]`)
    if (fault) return fault
  }

  return undefined
}
