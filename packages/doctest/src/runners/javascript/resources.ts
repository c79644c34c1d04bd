// Node's async hooks could tell all this, but they add properties to promises, which examples print.

import {ChildProcess} from 'node:child_process'
import {syncBuiltinESMExports} from 'node:module'
import {Server} from 'node:net'
import timers from 'node:timers'

/** A timer, a server, a socket, a process or a watcher. Each has some of these. */
interface Resource {
  hasRef?(): boolean
  unref?(): void
  close?(): void
  destroy?(): void
  kill?(signal: string): void
  _destroyed?: boolean
}

const activeHandles = (): Resource[] => Reflect.get(process, '_getActiveHandles').call(process)
const known = new WeakSet<Resource>()
let owner: Resources | undefined

/** Give what is opened from now on to `next`. Gives the owner so far. */
export function passOwnership(next: Resources | undefined): Resources | undefined {
  const last = owner
  claimHandles()
  owner = next
  return last
}

function claimHandles(): Resource[] {
  const handles = activeHandles()

  for (const handle of handles) {
    if (!known.has(handle)) owner?.handles.add(handle)
    known.add(handle)
  }

  return handles
}

/** Call it once, before any example runs. What is open by then is nobody's. */
export function watchResources(): void {
  claimHandles()

  for (const name of ['setTimeout', 'setInterval'] as const) {
    const watched = new Proxy(timers[name], {
      apply(start, _, parameters) {
        const timer = Reflect.apply(start, undefined, parameters)
        owner?.timers.add(timer)
        return timer
      }
    })
    for (const holder of [globalThis, timers]) Object.assign(holder, {[name]: watched})
  }

  const spawn = Reflect.get(ChildProcess.prototype, 'spawn')

  // One that is detached or unreferenced is no active handle, and would outlive the run.
  Reflect.set(
    ChildProcess.prototype,
    'spawn',
    function (this: ChildProcess, ...parameters: unknown[]) {
      owner?.children.add(this)
      return spawn.apply(this, parameters)
    }
  )

  syncBuiltinESMExports()
}

/** What some code has opened that would keep a process running. */
export class Resources {
  readonly timers = new Set<Resource>()
  readonly handles = new Set<Resource>()
  readonly children = new Set<ChildProcess>()

  get isOpen(): boolean {
    return this.#open().length > 0
  }

  /** A server waits for others, and has no work of its own to finish. */
  get isBusy(): boolean {
    return (
      this.#open().some((it) => !(it instanceof Server)) ||
      process.getActiveResourcesInfo().some((name) => name.includes('Req'))
    )
  }

  moveTo(other: Resources): void {
    for (const timer of this.timers) other.timers.add(timer)
    for (const handle of this.handles) other.handles.add(handle)
    for (const child of this.children) other.children.add(child)
  }

  close(): void {
    for (const child of this.children) {
      try {
        if (child.pid && child.exitCode === null && child.signalCode === null)
          process.kill(-child.pid, 'SIGKILL')
      } catch {
        // It leads no group.
        child.kill('SIGKILL')
      }
    }

    this.children.clear()

    for (const resource of this.#open()) {
      resource.unref?.()
      if (resource.kill) resource.kill('SIGKILL')
      else (resource.destroy ?? resource.close)?.call(resource)
    }
  }

  #open(): Resource[] {
    const handles = owner === this || this.handles.size > 0 ? claimHandles() : []
    return [
      ...[...this.timers].filter((it) => !it._destroyed && it.hasRef?.()),
      ...handles.filter((it) => this.handles.has(it))
    ]
  }
}
