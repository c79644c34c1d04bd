import {readFileSync, statSync} from 'node:fs'
import {type Reading, toFile} from '@emdd/core/internal'
import {explainSystemError} from '@emdd/core/internal/node'
import {checkInputSize, readLimits, withinLimits} from '@emdd/limits'
import {VFile} from 'vfile'
import {labelOf} from '../files/paths.js'

/** A file with its text. If it has none, its messages have an error that says why. */
export function readSource(path: string, reading?: Reading): VFile {
  const file = new VFile({path: labelOf(path), value: ''})

  try {
    withinLimits(file, () => checkInputSize(statSync(path).size, readLimits(reading?.limits)))
    file.value = readFileSync(path)
    toFile(file, reading)
  } catch (error) {
    file.value = ''
    reportFailure(file, error, 'unreadable-file', 'Cannot read this file')
  }

  return file
}

/** Make an error of what was thrown, unless it is one of the file's messages already. */
export function reportFailure(file: VFile, error: unknown, ruleId: string, lead: string): void {
  if (file.messages.some((message) => message === error)) return
  const reason = `${lead}: ${explainSystemError(error).replace(/\.$/, '')}.`
  Object.assign(file.message(reason, {ruleId, source: 'emdd'}), {fatal: true, cause: error})
}

export function hasFailed(file: VFile): boolean {
  return file.messages.some((message) => message.fatal)
}
