import type {Root} from 'mdast'
import type {Point} from 'unist'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'

/** An attribute such as `onclick` in the HTML of an included file, whose nodes lose their positions. */
export interface Handler {
  name: string
  path: string
  place: Point
}

const included = new WeakMap<VFile, Handler[]>()

export function noteHandlers(
  tree: Root,
  path: string,
  locate: (point: Point) => Point,
  file: VFile
): void {
  const handlers = included.get(file) ?? []
  included.set(file, handlers)

  visit(tree, 'html', ({value, position}) => {
    if (!position) return
    let {line, column} = position.start

    for (const text of value.split('\n')) {
      for (const {0: name, index} of text.matchAll(/(?<![^\s"'])on[a-z]+(?=\s*=)/gi))
        handlers.push({
          name: name.toLowerCase(),
          path,
          place: locate({line, column: column + index})
        })
      line++
      column = 1
    }
  })
}

/** The first handler of that name which has not been asked for yet. */
export function takeHandler(name: string, file: VFile): Handler | undefined {
  const handlers = included.get(file) ?? []
  const index = handlers.findIndex((it) => it.name === name)
  return index < 0 ? undefined : handlers.splice(index, 1)[0]
}
