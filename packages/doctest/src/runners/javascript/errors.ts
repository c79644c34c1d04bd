import {fileURLToPath} from 'node:url'
import type {Outcome} from '../../api/outcome.js'
import {Interruption} from './supervise.js'
import {describeThrown} from './values.js'

/** After a document's path, so that no source map is applied to an example's frames. */
export const unmapped = '#example'

const frame = /^\s+at (?:async )?(?:(.*?) \()?(.+?):(\d+):\d+\)?$/
const ownFolder = fileURLToPath(new URL('../..', import.meta.url))

/** What was thrown, at the innermost of its frames that lies in the example. */
export function explainThrown(
  thrown: unknown,
  path: string,
  lines: {first: number; last: number; running: number}
): Outcome['error'] {
  if (thrown instanceof Interruption) return {reason: thrown.message, line: lines.running}
  const frames = String(Object(thrown).stack)
    .split('\n')
    .flatMap((text) => {
      const [, name, place, line] =
        frame.exec(text.replace(`${path}${unmapped}:`, () => `${path}:`)) ?? []
      const file = place?.startsWith('file:') ? fileURLToPath(place) : place
      const isOwn =
        !file ||
        file.startsWith(ownFolder) ||
        /^node:|^evalmachine|import-meta-resolve|[\\/]jiti[\\/]|[\\/]@?vite/.test(file)
      return isOwn ? [] : {name, file, line: Number(line)}
    })
  const within = frames.find(
    ({file, line}) => file === path && line >= lines.first && line <= lines.last
  )
  const [reason = ''] = describeThrown(thrown)

  return {
    reason: Object(thrown).stack ? reason : `It threw ${reason}`,
    line: within?.line ?? lines.running,
    frames: frames.every((it) => it === within)
      ? []
      : frames.map(({name, file, line}) =>
          name && !name.endsWith('<anonymous>') ? `${name} (${file}:${line})` : `${file}:${line}`
        )
  }
}
