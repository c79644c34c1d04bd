import {checkInputSize, costs} from '@emdd/limits'
import {Fault, levels} from '@emdd/util/messages'
import {decode, hasSentinels, type SourceFile} from '@emdd/util/text'
import {describe} from '@emdd/util/values'
import {Lines} from 'mdast-util-emdd/internal'
import {platform} from '#platform'
import type {FilePart} from '../../api/doc.js'
import {reportAtCall} from '../../state/report.js'
import type {Frame, PendingCall, Resolution} from '../../state/resolution.js'
import type {Settings} from '../../state/settings.js'
import type {CallTexts} from '../call-texts.js'
import type {Files} from '../platform/files.js'
import {Excerpt, textOfLines} from './excerpt.js'
import {findFile, likelyPath} from './find-file.js'
import {selectLines} from './select.js'

const readErrors: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'it may not be read'
}

/** `doc.readFile`. */
export function readFile(
  texts: CallTexts,
  src: string,
  part: FilePart
): {path: string; value: string} {
  const {pending} = texts
  const {lines, region} = part
  if (typeof (lines ?? '') !== 'string')
    throw new TypeError(`\`lines\` is a string such as \`3-9\`, not ${describe(lines)}`)
  pending.frame.resolution.meter?.countWork(costs.task)
  const {source, path, realPath} = readSource(src, pending)
  const {text} = source.lines
  // Each range may be the whole file again.
  pending.frame.resolution.budget.countSize(text.length * (lines?.match(/,/g)?.length ?? 0))
  const selected = selectLines(source, part, pending.node.name)
  const value = (lines ?? region) === undefined ? text : `${textOfLines(selected)}\n`
  texts.excerpts.push(new Excerpt(source, selected, keyOf(realPath, part), value))
  return {path, value}
}

/** Refuse to resolve the calls of an excerpt from within itself. Another part of its file is no cycle. */
export function checkForCycle({key, file}: Excerpt, {resolution, includes}: Frame): void {
  const {path} = resolution.document
  const {files} = platform
  const realPath = path && files?.realPath(files.resolve(resolution.file.cwd, path))
  const chain = [{key: keyOf(realPath ?? '', {}), label: path ?? 'the document'}, ...includes]
  if (!chain.some((link) => link.key === key)) return
  const labels = [...chain.map(({label}) => label), file.path]
  throw new Fault(
    'include-cycle',
    `These files include each other: ${labels.join(' → ')}. Remove one of the calls.`
  )
}

function keyOf(path: string, {lines, region}: FilePart): string {
  return JSON.stringify([path, lines, region])
}

function readSource(
  src: string,
  pending: PendingCall
): {source: SourceFile; path: string; realPath: string} {
  const {files} = platform
  const {settings} = pending.frame.resolution
  const name = Object.entries(pending.node.args).find(
    ([, it]) => it === src || hasSentinels(it)
  )?.[0]
  const argument = name ? `\`${name}\`` : 'Its path'
  const verb = pending.node.name === 'include' ? 'include' : 'read'
  const cannot = `Cannot ${verb}`
  checkMayRead(settings, verb)
  if (!files)
    throw new Fault('include-not-found', `${cannot} \`${src}\`: there are no files in a browser.`)

  if (/^[a-z][a-z\d+.-]+:\/\//i.test(src)) {
    throw new Fault('include-not-found', `${cannot} \`${src}\`: ${argument} is a path, not a URL.`)
  }

  const {resolution} = pending.frame
  const {path, realPath, label, folderUrl, root} = findFile(
    src,
    pending.frame.file,
    resolution,
    files
  )

  if (root !== undefined) {
    throw new Fault(
      'include-outside-root',
      `${cannot} \`${src}\`: it lies outside \`${root}\`. Move the file, or set the option \`root\`.`
    )
  }

  // A missing file is listed too, so that a watcher sees it appear.
  const isNew = !resolution.dependencies.has(path)
  resolution.dependencies.add(path)
  const unsaved = resolution.hooks.unsavedText?.(path)
  const {text, exact, problem} = decode(
    unsaved ?? read(files, {path, label, argument, cannot, src}, settings),
    settings.encoding
  )
  if (isNew) resolution.budget.allow(text.length)
  const source = {path: label, lines: new Lines(text), exact, folderUrl}

  if (problem && levels[problem.ruleId] === 'error') {
    throw new Fault(problem.ruleId, `${cannot} \`${label}\`. ${problem.reason}`)
  }

  if (problem)
    reportAtCall(pending, problem.ruleId, problem.reason, {file: source, place: problem.place})
  return {source, path, realPath}
}

/** A file that a call may come to read. Nothing is reported, as that call will do so. */
export function peekFile(
  src: string,
  from: SourceFile,
  resolution: Resolution
): SourceFile | undefined {
  const {files} = platform
  const {settings} = resolution
  if (!files || !mayRead(settings)) return undefined

  try {
    const {path, label, root} = findFile(src, from, resolution, files)
    if (root !== undefined || files.sizeOf(path) > settings.limits.maxInputSize) return undefined
    const {text, exact} = decode(files.read(path), settings.encoding)
    return {path: label, lines: new Lines(text), exact}
  } catch {
    return undefined
  }
}

/** The bytes of a file that the finished page links to. It is held to the rules of an included one. */
export function readLinkedFile(src: string, resolution: Resolution): Uint8Array {
  const {files} = platform
  const {settings, document, file} = resolution
  checkMayRead(settings, 'read')
  if (!files) throw new Fault('include-not-found', 'There are no files in a browser.')
  const {path, label, root} = findFile(src, document, resolution, files)
  if (root !== undefined)
    throw new Fault(
      'include-outside-root',
      `\`${src}\` lies outside \`${root}\`. Move the file, or set the option \`root\`.`
    )
  file.data.dependencies = [...new Set([...(file.data.dependencies ?? []), path])]
  return read(files, {path, label, argument: 'Its path', cannot: 'Cannot read', src}, settings)
}

function mayRead({trust, root}: Settings): boolean {
  return trust === 'full' || (trust === 'sandbox' && root !== undefined)
}

function checkMayRead(settings: Settings, verb: string): void {
  if (mayRead(settings)) return
  const {trust} = settings
  const why = trust === 'none' ? '' : ', unless the option `root` names a folder that it may read'
  throw new Fault(
    'not-trusted',
    `With the trust \`${trust}\` a document may ${verb} no file${why}.`
  )
}

function read(
  files: Files,
  {
    path,
    label,
    argument,
    cannot,
    src
  }: Record<'path' | 'label' | 'argument' | 'cannot' | 'src', string>,
  {limits, trust}: Settings
): Uint8Array {
  try {
    checkInputSize(files.sizeOf(path), limits, `\`${label}\``)
    return files.read(path)
  } catch (cause) {
    if (cause instanceof Fault) throw cause
    // A stranger is not to learn the names of files.
    const meant = trust === 'full' ? likelyPath(src, path, files) : undefined
    const hint = meant ? `Did you mean \`${meant}\`? ` : ''
    const advice = `${hint}${argument} is relative to the file that holds the call.`
    const code = cause instanceof Error && 'code' in cause ? String(cause.code) : ''
    throw new Fault(
      'include-not-found',
      `${cannot} \`${label}\`: ${readErrors[code] ?? (cause instanceof Error ? cause.message : cause)}. ${advice}`,
      {cause}
    )
  }
}
