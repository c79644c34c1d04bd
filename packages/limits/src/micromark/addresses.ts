import type {Chunk, Construct} from 'micromark-util-types'
import {costs} from '../work.js'
import type {Watch} from './watch.js'

const longWords = /(?<![^\t ])[^\t ]{256,}/g
/** However it is escaped. */
const addressStart = /ww\\?\.|:\\?\/|&(?:#|period|colon|sol)/gi
const anyAddressStart = /[\w.+\\-]@|ww\\?\.|:\\?\/|&/gi
const manyEvents = 4096

/** Whether this is one of GFM's constructs for a bare address. */
export function isAutolink({name}: Construct): boolean {
  return name === 'emailAutolink' || name === 'protocolAutolink' || name === 'wwwAutolink'
}

export function mayHaveAddress(text: string): boolean {
  return /@|www\.|:\/\//i.test(text)
}

/** GFM also searches the finished text, from each start of an address to the end of its word. */
export function noteAddresses(chunks: Chunk[], watch: Watch): void {
  for (const chunk of chunks) {
    if (typeof chunk !== 'string') continue
    watch.hasAddress ||= mayHaveAddress(chunk)
    if (chunk.length < 256) continue
    for (const word of chunk.match(longWords) ?? [])
      watch.count(word.length * (word.match(addressStart)?.length ?? 0))
  }
}

/** GFM splices each text that has an address into its siblings, which moves all that follow. */
export function payForLateAddresses(chunks: Chunk[], watch: Watch): void {
  const {events} = watch.context
  if (events.length < manyEvents) return
  const texts = events.filter(([kind, {type}]) => kind === 'enter' && type === 'data').length
  let starts = 0
  for (const chunk of chunks)
    if (typeof chunk === 'string') starts += chunk.match(anyAddressStart)?.length ?? 0
  watch.count(Math.min(starts, texts) * texts * costs.move)
}
