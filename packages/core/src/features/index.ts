import {readLimits, tooDeep} from '@emdd/limits'
import {allowsHtml, type Feature} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'
import {abbreviation} from './abbreviation.js'
import {cjkEmphasis} from './cjk-emphasis.js'
import {container} from './container.js'
import {definitionList} from './definition-list.js'
import {gfm} from './gfm.js'
import {mathSyntax} from './math.js'
import {mathAsWritten} from './math-source.js'
import {shortCall} from './short-call.js'
import {span} from './spans.js'
import type {Syntax} from './syntax.js'

/** The syntax that the active features add to CommonMark's. */
export function syntaxOf({features, forCalls}: Settings): Syntax[] {
  const tildes = {singleTilde: !features.has('subscript')}
  const makers: Partial<Record<Feature, () => Syntax>> = {
    ...gfm(tildes),
    abbreviation: () => abbreviation,
    cjkEmphasis: () => cjkEmphasis(features.has('strikethrough') && tildes),
    container() {
      const most = readLimits(forCalls.limits).maxNesting
      return container((depth, start) => {
        if (depth > most) throw tooDeep('Containers are', most, start)
      })
    },
    definitionList: () => definitionList,
    insert: () => span('insert'),
    mark: () => span('mark'),
    math: () => mathSyntax,
    mathSource: () =>
      mathAsWritten(allowsHtml(features), features.has('math') ? mathSyntax : undefined),
    shortCall: () => shortCall(forCalls),
    subscript: () => span('subscript'),
    superscript: () => span('superscript')
  }

  return Object.entries(makers).flatMap(([name, make]) =>
    features.has(name as Feature) ? make() : []
  )
}
