import {readLimits, tooDeep} from '@emdd/limits'
import {modules} from '#modules'
import {abbreviation} from '../features/abbreviation.js'
import {gfm} from '../features/gfm.js'
import {mathAsWritten} from '../features/math-source.js'
import {shortCall} from '../features/short-call.js'
import {span} from '../features/spans.js'
import type {Syntax} from '../features/syntax.js'
import {allowsHtml, type Feature} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'

/** The syntax that the active features add to CommonMark's. */
export function syntaxOf({features, forCalls}: Settings): Syntax[] {
  const tildes = {singleTilde: !features.has('subscript')}
  const makers: Partial<Record<Feature, () => Syntax>> = {
    ...gfm(tildes),
    abbreviation: () => abbreviation,
    cjkEmphasis: () => modules.cjkEmphasis().cjkEmphasis(features.has('strikethrough') && tildes),
    container() {
      const most = readLimits(forCalls.limits).maxNesting
      return modules.container().container((depth, start) => {
        if (depth > most) throw tooDeep('Containers are', most, start)
      })
    },
    definitionList: () => modules.definitionList().definitionList,
    insert: () => span('insert'),
    mark: () => span('mark'),
    math: () => modules.math().mathSyntax,
    mathSource: () =>
      mathAsWritten(
        allowsHtml(features),
        features.has('math') ? modules.math().mathSyntax : undefined
      ),
    mdx: () => modules.mdx().mdx,
    shortCall: () => shortCall(forCalls),
    subscript: () => span('subscript'),
    superscript: () => span('superscript')
  }

  return Object.entries(makers).flatMap(([name, make]) =>
    features.has(name as Feature) ? make() : []
  )
}
