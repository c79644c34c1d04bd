import {Lines} from 'mdast-util-emdd/internal/lines'
import type {Point} from 'unist'

/** A file that calls stand in: the document, or one that it included. */
export interface SourceFile {
  /** As messages show it: absolute, or relative to the document's `cwd`. */
  path: string | undefined
  lines: Lines
  /** Its text with the byte-order mark and the line ends that it is stored with. */
  exact?: string
  /** For an included file: the way from the document's folder to its own, as `rebase` takes it. */
  folderUrl?: string
}

/** Maps a place in some nested text to the real file. */
export type Locator = (point: Pick<Point, 'line' | 'column'>) => Point

/** Locate within `text`, a body or a value that starts at `start` in `file`. */
export function embeddedAt(file: SourceFile, start: Point, text: string): Locator {
  const lines = new Lines(text)

  const margins = new Map<number, number>()

  // The text has lost its container prefixes and indent, so look for each line in the real one.
  function marginOf(line: number): number {
    const real = file.lines.line(start.line + line - 1)
    const own = lines.line(line)
    const least = line === 1 ? start.column - 1 : 0
    return Math.max(least, line === 1 ? real.indexOf(own, least) : real.lastIndexOf(own))
  }

  return ({line, column}) => {
    const margin = margins.get(line) ?? marginOf(line)
    margins.set(line, margin)
    return file.lines.point(start.line + line - 1, margin + column)
  }
}
