import {readLimits, tooDeep} from '@emdd/limits'
import {modules} from '#modules'
import type {Settings} from '../settings.js'
import {gfm} from './gfm.js'
import {mathAsWritten} from './math-source.js'
import {allowsHtml, type Feature} from './names.js'
import type {Syntax} from './syntax.js'

/** The syntax that the active features add to CommonMark's. */
export function syntaxOf({features, forCalls}: Settings): Syntax[] {
  const tildes = {singleTilde: !features.has('subscript')}
  const loaders: Partial<Record<Feature, () => Syntax>> = {
    ...gfm(tildes),
    abbreviation: () => modules.abbreviation().abbreviation,
    cjkEmphasis: () => modules.cjkEmphasis().cjkEmphasis(features.has('strikethrough') && tildes),
    container() {
      const most = readLimits(forCalls.limits).maxNesting
      return modules.container().container((depth, start) => {
        if (depth > most) throw tooDeep('Containers are', most, start)
      })
    },
    definitionList: () => modules.definitionList().definitionList,
    insert: () => modules.spans().span('insert'),
    mark: () => modules.spans().span('mark'),
    math: () => modules.math().mathSyntax,
    mathSource: () =>
      mathAsWritten(
        allowsHtml(features),
        features.has('math') ? modules.math().mathSyntax : undefined
      ),
    shortCall: () => modules.shortCall().shortCall(forCalls),
    subscript: () => modules.spans().span('subscript'),
    superscript: () => modules.spans().span('superscript')
  }

  return Object.entries(loaders).flatMap(([name, load]) =>
    features.has(name as Feature) ? load() : []
  )
}
