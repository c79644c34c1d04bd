// Placeholders in a string that is no Markdown, such as a title.

import {asWritten, mapStrings, type Spelt, speltAt, textOf} from '@emdd/util/values'
import {findPlaceholders, isLikeAddress, type Placeholder} from 'micromark-extension-emdd/internal'
import {report} from '../state/report.js'
import type {ParsedText} from '../state/resolution.js'
import {findVariable, type Scope, unknown} from '../state/scope.js'
import {placeOfDocArg} from './doc-args.js'
import {speltMember} from './spelling.js'
import {didYouMeanVariable} from './variables.js'

/** A placeholder with no value stays as it is written. `onMissing` hears of it, and whether its variable is there. */
export function fillText(
  text: string,
  scope: Scope,
  onMissing: (placeholder: Placeholder, isDeclared: boolean) => void
): string {
  let filled = ''
  let done = 0

  for (const placeholder of findPlaceholders(text)) {
    const {written, start, path, optional, escaped} = placeholder
    const variable = findVariable(scope, path[0])
    const whole: Spelt | undefined =
      variable && speltAt(variable.holder ?? {}, path[0], variable.read())
    if (whole?.value === unknown) continue
    const own =
      whole && asWritten(path.length > 1 ? speltMember(whole.value, path.slice(1)) : whole)
    const value =
      whole && escaped ? written.slice(1) : (own ?? (whole && optional ? '' : undefined))

    if (value !== undefined) {
      filled += text.slice(done, start) + textOf(value)
      done = start + written.length
    } else if (!escaped && !isLikeAddress(placeholder, text.slice(0, start)))
      onMissing(placeholder, whole !== undefined)
  }

  return filled + text.slice(done)
}

/**
 * Fill these arguments of the front matter with the variables that are there from the start. The function
 * that is given back does it again, with those that the document has declared by its end.
 */
export function fillArguments(names: readonly string[], parsedText: ParsedText): () => void {
  const {frame} = parsedText
  const {docArgs, file, settings} = frame.resolution

  const fill = (written: unknown, scope: Scope, onMissing: Parameters<typeof fillText>[2]) =>
    mapStrings(written, (text) => fillText(text, scope, onMissing))

  const members = names
    .filter((name) => docArgs[name] !== undefined)
    .map((name) => ({name, written: docArgs[name], place: placeOfDocArg(file, name)}))
    .filter(({written}) => hasAtSign(written))
  for (const {name, written} of members) docArgs[name] = fill(written, frame.scope, () => {})
  const first = {...docArgs}

  return () => {
    const {scope = frame.scope} = parsedText

    // A call may have given it another value.
    for (const {name, written, place} of members.filter(
      (it) => docArgs[it.name] === first[it.name]
    ))
      docArgs[name] = fill(written, scope, ({path, written}, isDeclared) => {
        const hint = isDeclared ? '' : didYouMeanVariable(path[0], scope, true)
        const reason = `In the \`${name}\`, \`${written}\` has no value, so it stays text.${hint}`
        if (isDeclared || hint || settings.strictVariables)
          report(frame, isDeclared ? 'missing-value' : 'unknown-variable', reason, {place})
      })
  }
}

function hasAtSign(value: unknown): boolean {
  let isFound = false

  mapStrings(value, (text) => {
    isFound ||= text.includes('@')
    return text
  })

  return isFound
}
