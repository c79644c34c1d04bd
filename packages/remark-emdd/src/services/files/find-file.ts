import {folderUrlBetween} from '@emdd/util/html'
import {likelyMeant} from '@emdd/util/messages'
import type {SourceFile} from '@emdd/util/text'
import type {Resolution} from '../../state/resolution.js'
import type {Files} from '../platform/files.js'

interface Found {
  path: string
  realPath: string
  /** As messages show it. */
  label: string
  folderUrl: string
  /** Set if the file lies outside it. */
  root: string | undefined
}

/** Where a path leads that is written in the file `from`. */
export function findFile(
  src: string,
  from: SourceFile,
  resolution: Resolution,
  files: Files
): Found {
  const {cwd} = resolution.file
  const folderOf = ({path}: SourceFile) =>
    path ? files.resolve(cwd, path, '..') : files.resolve(cwd)
  const documentFolder = folderOf(resolution.document)
  // The working folder is known by its real path, and the document may not be.
  const isInWorkingFolder = () =>
    files.isInside(cwd, documentFolder) ||
    files.isInside(files.realPath(cwd), files.realPath(documentFolder))
  const root = files.resolve(
    cwd,
    resolution.settings.root ?? (isInWorkingFolder() ? '' : documentFolder)
  )
  const path = resolveInAnyForm(folderOf(from), src.replaceAll('\\', '/'), files)
  const realPath = files.realPath(path)
  // A symbolic link counts as the file that it leads to.
  const isInside =
    files.isInside(files.realPath(root), realPath) ||
    (realPath === path && files.isInside(root, path))

  return {
    path,
    realPath,
    label: files.isInside(cwd, path) ? files.relative(cwd, path) : path,
    folderUrl: folderUrlBetween(
      files.relative(documentFolder, files.resolve(path, '..')),
      documentFolder
    ),
    root: isInside ? undefined : root
  }
}

/** An accent may be one character or two, and systems differ in which they store. */
function resolveInAnyForm(folder: string, src: string, files: Files): string {
  if (src.normalize('NFC') === src.normalize('NFD')) return files.resolve(folder, src)

  return src.split('/').reduce(
    (path, name) => {
      const names = name.normalize('NFC') === name.normalize('NFD') ? [] : files.list(path)
      const other = names.includes(name)
        ? name
        : names.find((it) => it.normalize() === name.normalize())
      return files.resolve(path, other ?? name)
    },
    src.startsWith('/') ? files.resolve('/') : folder
  )
}

/** The path that `src` is a typo for, in its letter case, its escapes, its extension or one letter. */
export function likelyPath(src: string, path: string, files: Files): string | undefined {
  const names = src.split(/[/\\]/)
  const first = names.findLastIndex((it) => /^\.{0,2}$|:$/.test(it)) + 1
  let folder = files.resolve(path, ...names.slice(first).map(() => '..'))

  for (let index = first; index < names.length; index++) {
    const name = names[index]?.replace(/(?:%[\da-f]{2})+/gi, decodeOrKeep).trim() ?? ''
    const there = files.list(folder)
    const meant = there.includes(name)
      ? name
      : (likelyMeant(name, there) ??
        there.find((it) => it.replace(/\.\w+$/, '') === name.replace(/\.\w+$/, '')))
    if (meant === undefined) return undefined
    names[index] = meant
    folder = files.resolve(folder, meant)
  }

  return folder === path ? undefined : names.join('/')
}

function decodeOrKeep(escapes: string): string {
  try {
    return decodeURIComponent(escapes)
  } catch {
    return escapes
  }
}
