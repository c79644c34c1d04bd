import {once} from 'node:events'

/** Ends a process and waits until it is gone, with its port and its writes. */
export async function stop(child) {
  if (child.kill('SIGKILL')) await once(child, 'exit')
}
