import {Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'

/** A file that calls stand in: the document, or one that it included. */
export interface SourceFile {
  /** As messages show it: absolute, or relative to the document's `cwd`. */
  path: string | undefined
  lines: Lines
  /** For an included file: the way from the document's folder to its own, as a URL. */
  folderUrl?: string
}

/** Maps a place in some nested text to the real file. */
export type Locator = (point: Pick<Point, 'line' | 'column'>) => Point

/** Locate within `text`, a body or a value that starts at `start` in `file`. */
export function embeddedAt(file: SourceFile, start: Point, text: string): Locator {
  const lines = new Lines(text)

  return ({line, column}) => {
    const realLine = start.line + line - 1
    const real = file.lines.line(realLine)
    const own = lines.line(line)
    // The text has lost its container prefixes and indent, so look for each line in the real one.
    const least = line === 1 ? start.column - 1 : 0
    const found = line === 1 ? real.indexOf(own, least) : real.lastIndexOf(own)
    return file.lines.point(realLine, Math.max(found, least) + column)
  }
}
