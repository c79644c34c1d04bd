import type {SourceFile} from '@emdd/util/text'
import type {Root} from 'mdast'
import {type Call, Lines, moveTree} from 'mdast-util-emdd/internal'
import type {Point, Position} from 'unist'
import type {VFile} from 'vfile'
import type {Setup} from '../state/resolution.js'
import {type Binding, bindingsOf, type Place, templateAt} from './bindings.js'
import type {CallHead} from './heads.js'
import type {Use} from './name-types.js'
import {type Source, Sources} from './sources.js'

/** The place of a name. Its `path` is that of its file, as messages show it. */
interface Location {
  path: string | undefined
  position: Position
}

interface VariableUse extends Location {
  name: string
  /** The keys that follow the name. */
  members: string[]
  /** Where the document declares it, and the name of the call that does. */
  declaration?: Location & {call: string}
  /** It is written as `{name}`, and is the `value` of `{name: name}`, or in `const {name} = vars` its `key`. */
  shorthand?: 'key' | 'value'
}

/** What a document says, whichever way its conditions go. */
export interface Analysis {
  /** Those in included files and in the bodies of templates too. */
  calls: Array<{name: string; node: Call; path: string | undefined}>
  uses: VariableUse[]
  /** The sorted names that it uses and does not declare. */
  needs: string[]
  /** The absolute path of each file that a quoted `src` names. */
  files: string[]
  /** What `emdd check` reports. */
  messages: VFile['messages']
}

type Bound = Binding<Source> & {name: Use}

/** All but the messages. `exact` is the document as it was given, in which offsets count. */
export function survey(
  tree: Root,
  file: VFile,
  exact: string,
  setup: Setup
): Omit<Analysis, 'messages'> {
  const sources = new Sources(tree, file, setup)
  const {templates, variables} = setup.settings
  const open = (head: CallHead, from: Source) => sources.included(head, from)
  const known = new Set(Object.keys(variables))
  const isUse = (it: Binding<Source>): it is Bound => isUseOfVariable(it, known)
  sources.document.file.exact = exact
  const {files, bindings} = bindingsOf(sources.document, open)
  for (const {name} of bindings) if ('members' in name && !name.isLikeAddress) known.add(name.text)
  const uses = bindings.filter(isUse)
  const needs = new Set(uses.filter(isNeed).map(({name}) => name.text))
  const read = [...files]

  // The templates of the options have no places to list, but they need variables and files too.
  const woven = new Set(bindings.flatMap(undeclaredTemplate))

  for (const name of woven) {
    const template = templates.get(name)
    const inner = template && bindingsOf(sources.bodyOf(template), open)
    for (const it of inner?.files ?? []) read.push(it)
    for (const other of inner?.bindings.flatMap(undeclaredTemplate) ?? []) woven.add(other)
    for (const {name} of inner?.bindings.filter(isUse).filter(isNeed) ?? [])
      if (!template?.optionalByName.has(name.text)) needs.add(name.text)
  }

  const paths = read.flatMap((from) =>
    from.names.heads.flatMap((it) => sources.pathOf(it, from) ?? [])
  )
  return {
    calls: callsIn(files),
    uses: listUses(uses, files),
    needs: [...needs].sort(),
    files: [...new Set(paths)]
  }
}

function isUseOfVariable(
  {name, declaration}: Binding<Source>,
  known: ReadonlySet<string>
): boolean {
  if ('head' in name || name.kind !== 'variable' || name.template) return false
  return !name.isLikeAddress || declaration !== undefined || known.has(name.text)
}

function isNeed({file, name: {text, from}, declaration}: Bound): boolean {
  if (declaration || text === 'docArgs' || text === 'context') return false
  return text !== 'children' || !templateAt(file.names.heads, from)
}

function undeclaredTemplate({name, declaration}: Binding<Source>): string[] {
  return name.kind === 'template' && !declaration ? [name.text] : []
}

function callsIn(sources: Source[]): Analysis['calls'] {
  const calls = new Map<string, Analysis['calls'][number]>()

  for (const {file, names} of sources) {
    for (const {from, node: found} of names.heads) {
      const isMoved = file.exact !== file.lines.text
      const node = isMoved ? structuredClone(found) : found
      if (isMoved) moveTree(node, (point) => asStored(file, point))
      calls.set(`${file.path}:${from}`, {name: node.name, node, path: file.path})
    }
  }

  return [...calls.values()]
}

/** By file and place. A file that is included twice may have two declarations for one use. */
function listUses(bindings: Bound[], sources: Source[]): Analysis['uses'] {
  const order = new Map(sources.map(({file}, index) => [file.path, index]))
  const rankOf = ({file}: Bound) => order.get(file.file.path) ?? 0
  const keyOf = (it: Place<Source> | undefined) => `${it?.file.file.path}:${it?.name.from}`
  const unique = new Map(bindings.map((it) => [`${keyOf(it)} ${keyOf(it.declaration)}`, it]))

  return [...unique.values()]
    .sort((a, b) => rankOf(a) - rankOf(b) || a.name.from - b.name.from)
    .map((it) => ({
      name: it.name.text,
      members: it.name.members.map(({text}) => text),
      ...locationOf(it),
      ...(it.name.shorthand && {shorthand: it.name.shorthand}),
      ...(it.declaration && {
        declaration: {...locationOf(it.declaration), call: it.declaration.name.head.name.text}
      })
    }))
}

function locationOf({file: {file}, name}: Place<Source>): Location {
  const [start, end] = [name.from, name.to].map((it) => asStored(file, file.lines.pointAt(it))) as [
    Point,
    Point
  ]
  return {path: file.path, position: {start, end}}
}

const storedLines = new WeakMap<SourceFile, Lines>()

/** A tool edits the text that it has read, which may have other line ends. */
function asStored(file: SourceFile, point: Point): Point {
  const {exact = file.lines.text} = file
  if (exact === file.lines.text) return point
  const lines = storedLines.get(file) ?? new Lines(exact)
  storedLines.set(file, lines)
  const mark = point.line === 1 && exact.startsWith('\uFEFF') ? 1 : 0
  return {...point, offset: lines.point(point.line, point.column + mark).offset}
}
