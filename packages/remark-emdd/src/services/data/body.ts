import {decodeReferences} from '@emdd/html'
import {mapStrings, textOf} from '@emdd/values'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import {fill, locatorOf} from '../fill-call.js'
import {parseData} from './parse.js'

/** Parse a call's body as data. Any placeholders in it are still marks. */
export function parseDataBody(pending: PendingCall): unknown {
  const {node} = pending
  if (node.type !== 'emddBlock' || node.value === null) return undefined
  const locate = locatorOf(pending, fill(node.value, undefined, pending))
  return parseData(node.value, node.lang, locate, (reason, place) =>
    reportAtCall(pending, 'lookalike-character', reason, {place})
  )
}

export function readDataBody(pending: PendingCall): unknown {
  return fillData(parseDataBody(pending), pending, {decode: false})
}

/**
 * Fill the placeholders in data that was typed in a call. It is parsed by now, so no value can
 * change its shape. `decode` reads the character references in what was typed, and in no value.
 */
export function fillData(
  data: unknown,
  pending: PendingCall,
  how: {decode: boolean; asTyped?: boolean}
): unknown {
  function fillString(text: string): unknown {
    const values = pending.frame.resolution.marks.split(text).map((piece) => {
      if (typeof piece !== 'string') return piece.hole?.read(how.asTyped)
      return how.decode ? decodeReferences(piece) : piece
    })

    // A placeholder alone passes its value on as it is, be it an object or markup.
    return values.length === 1 ? (values[0] ?? '') : textOf(values)
  }

  return mapStrings(data, fillString, (key) => fill(key, 'string', pending))
}
