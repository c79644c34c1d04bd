import type {Options} from '@emdd/core'
import {processorOf, readSettings} from '@emdd/core/internal'
import {type Task, wait} from '@emdd/util/tasks'
import {type Hooks, hooks} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import {settles} from './waiting.js'

export type Processor = ReturnType<typeof processorOf>

export function createPageProcessor(options: Options, own: Hooks, isMdx: boolean): Processor {
  const settings = readSettings({...options, [hooks]: own})
  const features = isMdx ? new Set([...settings.features, 'mdx'] as const) : settings.features
  return processorOf({...settings, features}).freeze()
}

/** Process a file, at once if nothing has to wait. */
export function* processFile(processor: Processor, file: VFile, mayWait: boolean): Task<string> {
  let outcome: {error: Error | undefined} | undefined
  let wake = () => {}

  processor.process(file, (error) => {
    outcome = {error}
    wake()
  })

  if (!outcome && !mayWait)
    throw new Error(
      'it has to wait, for `await`, `import` or a promise. Use `buildSite`, from `emdd/site`'
    )
  if (!outcome && !(yield* wait(settles(new Promise((resolve) => (wake = resolve)), file.path))))
    throw new Error('it waits for a promise that never settles')
  if (outcome?.error) throw outcome.error
  return String(file)
}
