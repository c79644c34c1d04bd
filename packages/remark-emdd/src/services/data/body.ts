import {costOfData} from '@emdd/limits'
import {decodeReferences} from '@emdd/util/html'
import {Fault} from '@emdd/util/messages'
import {mapStrings, textOf} from '@emdd/util/values'
import type {Part} from '../../api/markup.js'
import {reportAtCall} from '../../state/report.js'
import type {PendingCall} from '../../state/resolution.js'
import {type CallTexts, locatorOf} from '../call-texts.js'
import {fill} from '../fill-call.js'
import {withPlaceholders} from '../joined-text.js'
import {noteData} from '../spelling.js'
import {parseData, parseDataFile} from './parse.js'

/** A whole file is held to its format's standard, which a body need not be. */
const fileLanguages = new Map<string | undefined, Parameters<typeof parseDataFile>[1]>([
  ['json', 'json'],
  ['json5', 'json5'],
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['csv', 'csv'],
  ['tsv', 'tsv']
])

/** `doc.parseData`. */
export function parseDataText(
  texts: CallTexts,
  text: string,
  lang: string | null,
  types?: unknown
): unknown {
  if (types !== undefined && !/^[ct]sv$/i.test(lang ?? ''))
    throw new Fault(
      'invalid-argument',
      '`types` is for CSV and TSV. JSON and YAML have types of their own.'
    )
  const {pending} = texts
  const {resolution} = pending.frame
  const {sentinels} = resolution
  const trace = texts.trace(text)
  const {file, locate} = texts.placesOf(trace)
  let parts: Part[] = trace ? [text] : withPlaceholders(text, texts)

  // A plugin that asked for values as text wants them parsed.
  if (trace?.written && trace.written.type === undefined) {
    const pieces = texts.piecesOf(trace.written, trace.offset, trace.length)
    parts = pieces.map(({text, interpolation}) => interpolation ?? text)
  }

  const fileLang = texts.excerpts.some((it) => it === trace?.excerpt)
    ? fileLanguages.get(lang?.toLowerCase())
    : undefined
  const interpolations = parts.filter((it) => typeof it !== 'string')
  const unfilled = parts.map((it) =>
    typeof it === 'string' ? it : sentinels.add({...pending, interpolation: it})
  )

  const {budget, meter} = pending.frame.resolution
  budget.countSize(text.length)
  meter?.countWork(costOfData(text, lang))

  try {
    // Nothing in a data file is a call, whatever a plugin makes of it.
    if (fileLang)
      return resolution.givenValues.add(
        noteData(resolution, parseDataFile(text, fileLang, locate, types))
      )
    const data = parseData(
      unfilled.join(''),
      lang,
      locate,
      (ruleId, reason, place) => reportAtCall(pending, ruleId, reason, {place, file}),
      types
    )

    noteData(resolution, data)
    for (const it of interpolations) texts.noteValue(it.read())

    return interpolations.length > 0 ? fillData(data, pending, {decode: false}) : data
  } catch (error) {
    if (error instanceof Fault && error.details.place) error.details.file ??= file
    throw error
  }
}

/** Parse a call's body as data. Any placeholders in it are still sentinels. */
export function parseDataBody(pending: PendingCall, lang: string | null): unknown {
  const {node} = pending
  if (node.type !== 'emddBlock' || node.value === null) return undefined
  pending.frame.resolution.meter?.countWork(costOfData(node.value, lang))
  const locate = locatorOf(pending, fill(node.value, undefined, pending))
  const data = parseData(node.value, lang, locate, (ruleId, reason, place) =>
    reportAtCall(pending, ruleId, reason, {place})
  )
  return noteData(pending.frame.resolution, data)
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
    const values = pending.frame.resolution.sentinels.split(text).map((piece) => {
      if (typeof piece !== 'string') return piece.interpolation?.read(how.asTyped)
      return how.decode ? decodeReferences(piece) : piece
    })

    // A placeholder alone passes its value on as it is, be it an object or markup.
    return values.length === 1 ? (values[0] ?? '') : textOf(values)
  }

  return mapStrings(data, fillString, (key) => fill(key, 'string', pending))
}
