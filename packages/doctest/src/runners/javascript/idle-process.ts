import {fileURLToPath} from 'node:url'
import {Child} from '../child-process.js'

// Starting Node takes as long as hundreds of examples do, so documents that leave no trace share a process.
let idle: Child | undefined

/** The process that an earlier document left, or else a new one. */
export function takeProcess(): Child {
  if (!idle?.isAlive) stopIdleProcess()
  const child =
    idle ?? new Child(process.execPath, [fileURLToPath(new URL('./child.js', import.meta.url))])
  idle = undefined
  return child
}

export function keepIdle(child: Child): void {
  stopIdleProcess()
  idle = child
}

export function stopIdleProcess(): void {
  idle?.stop()
  idle = undefined
}
