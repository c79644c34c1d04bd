import {checkInputSize, defaultLimits, readLimits, withinLimits} from '@emdd/limits'
import {failIfErrors} from '@emdd/util/messages'
import {decode} from '@emdd/util/text'
import {isRecord} from '@emdd/util/values'
import type {Options} from 'remark-emdd'
import {VFile, type Options as VFileOptions} from 'vfile'

/** A document's text or bytes, alone or with its path. */
export type Source = string | Uint8Array | VFile | (VFileOptions & {value: string | Uint8Array})

/** The options that say how a file is read. */
export type Reading = Pick<Options, 'encoding' | 'limits' | 'tolerant'>

export function asFile(source: Source): VFile {
  const value = isContent(source) ? source : isRecord(source) ? source.value : undefined

  if (!isContent(value)) {
    throw new TypeError(
      'Expected a document: a string, bytes, or an object with a `path` and a `value`'
    )
  }

  return source instanceof VFile ? source : new VFile(isContent(source) ? {value: source} : source)
}

/** The file, with its text decoded. With `isExact`, that keeps its byte-order mark and its line ends. */
export function toFile(source: Source, reading?: Reading | null, isExact = false): VFile {
  const file = asFile(source)
  const {value} = file
  const earlierMessages = file.messages.length
  const limits = reading?.limits === undefined ? defaultLimits : readLimits(reading.limits)
  withinLimits(file, () => checkInputSize(value.length, limits))
  const {text, exact, problem} = decode(value, reading?.encoding)
  file.value = isExact ? exact : text

  if (problem) {
    const {reason, ruleId, place} = problem
    file.message(reason, {ruleId, place, source: 'emdd'}).fatal =
      ruleId === 'not-text' && !reading?.tolerant
    failIfErrors(file, earlierMessages)
  }

  return file
}

function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || value instanceof Uint8Array
}
