import {fork} from 'node:child_process'
import {once} from 'node:events'
import {basename, resolve} from 'node:path'
import type {VFile} from 'vfile'
import {configurationIn} from './configuration.js'

/** An editor saves in several steps. In milliseconds. */
const settleTime = 50

interface Watched {
  sources: string[]
  /** Where the configuration is looked for. */
  folder: string
  output: string
}

/** Run a command again after each change. Each run has a process of its own, as Node cannot load a module that has changed. */
export async function watch(
  command: string[],
  {sources, folder, output}: Watched,
  values: Parameters<typeof configurationIn>[1]
): Promise<never> {
  const chokidar = await import('chokidar')
  const configuration = await configurationIn(folder, values)
  const ignored = (path: string) =>
    resolve(path) === output || /^(?:\.git|node_modules|\.emdd-.*)$/.test(basename(path))
  const watcher = chokidar.watch([...sources, ...(configuration ? [configuration] : [])], {
    ignored,
    ignoreInitial: true
  })
  let hasChanged = false
  watcher.on('all', () => (hasChanged = true))
  await once(watcher, 'ready')

  for (;;) {
    hasChanged = false
    const child = fork(process.argv[1] ?? '', [...command, '--no-watch'])
    child.on('message', (read: string[]) => watcher.add(read))
    await once(child, 'close')
    if (!hasChanged) await once(watcher, 'all')
    await new Promise((done) => setTimeout(done, settleTime))
  }
}

/** In a run that `watch` started: which other files these have read. */
export async function tellWatcher(files: VFile[]): Promise<void> {
  const read = files.flatMap((file) => file.data.dependencies ?? [])
  if (process.send) await new Promise((done) => process.send?.(read, done))
}
