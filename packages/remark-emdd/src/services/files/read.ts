import {checkInputSize, type Limits} from '@emdd/limits'
import {Fault, levels} from '@emdd/messages'
import {decode, type SourceFile} from '@emdd/text'
import {Lines} from 'mdast-util-emdd/internal'
import {platform} from '#platform'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import type {Settings} from '../../state/settings.js'
import type {Files} from '../platform/platform.js'

export interface IncludedFile {
  source: SourceFile
  realPath: string
  documentRealPath: string | undefined
}

const readErrors: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'it may not be read'
}

/** Read the file that `src` names, from the folder of the file that the call stands in. */
export function readIncluded(src: string, pending: PendingCall): IncludedFile {
  const {files} = platform
  const {settings} = pending.frame.resolution
  checkMayInclude(settings)
  if (!files)
    throw new Fault(
      'include-not-found',
      `Cannot include \`${src}\`: there are no files in a browser.`
    )

  if (/^[a-z][a-z\d+.-]+:\/\//i.test(src)) {
    throw new Fault('include-not-found', `Cannot include \`${src}\`: \`src\` is a path, not a URL.`)
  }

  const {resolution} = pending.frame
  const {cwd} = resolution.file
  const folderOf = ({path}: SourceFile) =>
    path ? files.resolve(cwd, path, '..') : files.resolve(cwd)
  const documentFolder = folderOf(resolution.document)
  const root = files.resolve(
    cwd,
    resolution.settings.root ?? (files.isInside(cwd, documentFolder) ? '' : documentFolder)
  )
  const path = files.resolve(folderOf(pending.frame.file), src.replaceAll('\\', '/'))
  const realPath = files.realPath(path)
  const label = files.isInside(cwd, path) ? files.relative(cwd, path) : path

  // A symbolic link counts as the file that it leads to.
  if (
    !files.isInside(files.realPath(root), realPath) &&
    (realPath !== path || !files.isInside(root, path))
  ) {
    throw new Fault(
      'include-outside-root',
      `Cannot include \`${src}\`: it lies outside \`${root}\`. Move the file, or set the option \`root\`.`
    )
  }

  // A missing file is listed too, so that a watcher sees it appear.
  resolution.dependencies.add(path)
  const {text, problem} = decode(read(files, path, label, settings.limits), settings.encoding)
  const way = files.relative(documentFolder, files.resolve(path, '..'))
  const folderUrl = way.split('/').map(encodeURIComponent).join('/')
  const source = {path: label, lines: new Lines(text), folderUrl}

  if (problem && levels[problem.ruleId] === 'error') {
    throw new Fault(problem.ruleId, `Cannot include \`${label}\`. ${problem.reason}`)
  }

  if (problem)
    reportAtCall(pending, problem.ruleId, problem.reason, {file: source, place: problem.place})
  const {path: documentPath} = resolution.document

  return {
    source,
    realPath,
    documentRealPath: documentPath && files.realPath(files.resolve(cwd, documentPath))
  }
}

function checkMayInclude({trust, root}: Settings): void {
  if (trust === 'full' || (trust === 'sandbox' && root !== undefined)) return
  const why = trust === 'none' ? '' : ', unless the option `root` names a folder that it may read'
  throw new Fault(
    'not-trusted',
    `With the trust \`${trust}\` a document may include no file${why}.`
  )
}

function read(files: Files, path: string, label: string, limits: Limits): Uint8Array {
  try {
    checkInputSize(files.sizeOf(path), limits, `\`${label}\``)
    return files.read(path)
  } catch (cause) {
    if (cause instanceof Fault) throw cause
    const code = cause instanceof Error && 'code' in cause ? String(cause.code) : ''
    throw new Fault(
      'include-not-found',
      `Cannot include \`${label}\`: ${readErrors[code] ?? (cause instanceof Error ? cause.message : cause)}. \`src\` is relative to the file that holds the call.`,
      {cause}
    )
  }
}
