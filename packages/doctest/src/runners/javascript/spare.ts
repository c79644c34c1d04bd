import {fileURLToPath} from 'node:url'
import {Child} from '../child-process.js'

// Starting Node takes as long as hundreds of examples do, so documents that leave no trace share a process.
let spare: Child | undefined

/** Have a process start now, while there is other work to do. */
export function startSpare(): Child {
  spare ??= new Child(process.execPath, [fileURLToPath(new URL('./child.js', import.meta.url))])
  return spare
}

export function takeSpare(): Child {
  if (!spare?.isAlive) stopSpare()
  const child = startSpare()
  spare = undefined
  return child
}

export function keepAsSpare(child: Child): void {
  stopSpare()
  spare = child
}

export function stopSpare(): void {
  spare?.stop()
  spare = undefined
}
