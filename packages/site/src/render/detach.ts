import type {Target} from '../pages/page.js'

/** A part of a string keeps all of it in memory. This is a part of a new string, one character longer. */
export function detach(text: string): string {
  return ` ${text}`.slice(1)
}

export function detachTarget<Kind extends Target & {written: string}>(target: Kind): Kind {
  const {path, anchor, written} = target
  return {...target, path: detach(path), anchor: detach(anchor), written: detach(written)}
}
