import {namePattern} from 'micromark-extension-emdd/internal'
import {addMessage} from '../../state/report.js'
import type {ParsedText} from '../../state/resolution.js'
import {findVariable} from '../../state/scope.js'
import {AtSigns} from './at-signs.js'

/** Not an address, a package's scope, a call, an attribute or the start of a whole placeholder. */
const unended = new RegExp(
  String.raw`@(?<![\p{L}\p{N}_./]@)(${namePattern})(?:\.[\p{L}\p{M}\p{N}_-]+)*(?!\.?[\p{L}\p{M}\p{N}_-]|[(/@=]|\??(?:\\?\|raw)?;)`,
  'gu'
)

/** Report each `@name` in some prose that lacks only its `;`. The prose starts at `offset` in the source. */
export function warnOfMissingSemicolons(
  text: string,
  offset: number,
  parsedText: ParsedText
): void {
  const {frame, lines, locate, scope = frame.scope} = parsedText
  let atSign: ReturnType<AtSigns['of']> | undefined
  unended.lastIndex = 0

  for (let match = unended.exec(text); match; match = unended.exec(text)) {
    const {0: written, 1: name = '', index} = match
    const variable = findVariable(scope, name)
    // Other tools' documents may well name these two.
    if (!variable || (variable.kind === 'other' && /^@(?:docArgs$|site\b)/.test(written))) continue
    atSign ??= new AtSigns(lines.text, offset).of(text, true)
    const found = atSign(index)
    // Emphasis may have cut a whole placeholder in two.
    if (
      found.isEscaped ||
      /^[\w.?|-]*;/.test(lines.text.slice(found.offset + 1, found.offset + 200))
    )
      continue
    const reason = `\`${written}\` lacks its \`;\`, so it stays text. Write \`${written};\` for the value, or \`\\${written}\` for the text.`
    const kind = {ruleId: 'malformed-call', fatal: frame.resolution.settings.strictVariables}
    addMessage(frame, kind, reason, {place: locate(lines.pointAt(found.offset))})
  }
}
