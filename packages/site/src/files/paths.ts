import {realpathSync} from 'node:fs'
import {basename, dirname, isAbsolute, join, posix, relative, sep} from 'node:path'

export const pageExtension = /\.(?:md|emdd|markdown)$/i
/** Another generator's pages may be MDX. */
export const sourceExtension = /\.(?:mdx?|emdd|markdown)$/i
/** Where files go that lie outside the source folder. */
export const assetsFolder = 'emdd-assets/'
export const publicFolder = 'public/'
/** The only names with a dot in front that a site may have, at its root. */
export const namesForHosts = ['.htaccess', '.nojekyll', '.well-known']
const irregular = /[/\\](?:[./\\]|$)/

/** Whether a path is a folder itself, or anywhere in it. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** The way from a folder to a path, with forward slashes. */
export function wayTo(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/')
}

/** How messages name a file. */
export function labelOf(path: string): string {
  const cwd = process.cwd()
  // Most are plainly within it, and `relative` is slow.
  if (path.startsWith(cwd + sep) && !irregular.test(path)) return path.slice(cwd.length + 1)
  return isInside(cwd, path) ? relative(cwd, path) || '.' : path
}

/** A path with its symbolic links followed, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path))
  }
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/')
}

/** The relative URL in one file of a site that leads to another. */
export function urlBetween(from: string, to: string): string {
  return encodePath(posix.relative(`/${posix.dirname(from)}`, `/${to}`)) || '.'
}

/** The folders on the way to a file of a site, outermost first. */
export function foldersOf(path: string): string[] {
  const folders: string[] = []
  for (let end = path.indexOf('/'); end !== -1; end = path.indexOf('/', end + 1))
    folders.push(path.slice(0, end))
  return folders
}
