import type {Options} from '../settings/options.js'
import {readSettings} from '../settings/settings.js'
import {type EmddProcessor, processorOf} from './processor.js'

/** Making a processor costs as much as rendering a short page, so those for simple options are kept. */
const kept = new Map<string, EmddProcessor>()
const mostKept = 16

export function processorFor(options: Options, inline: boolean, isMdx: boolean): EmddProcessor {
  function create(): EmddProcessor {
    const settings = readSettings(options, inline)
    const features = isMdx ? new Set([...settings.features, 'mdx'] as const) : settings.features
    return processorOf({...settings, features}).freeze()
  }

  if (!Object.values(options).every(isSimple) || Object.getOwnPropertySymbols(options).length > 0)
    return create()
  const key = JSON.stringify([options, inline, isMdx])
  const processor = kept.get(key) ?? create()
  if (!kept.has(key) && kept.size >= mostKept) kept.clear()
  kept.set(key, processor)
  return processor
}

function isSimple(value: unknown): boolean {
  return Array.isArray(value)
    ? value.every((it) => typeof it === 'string')
    : ['string', 'boolean', 'undefined'].includes(typeof value)
}
