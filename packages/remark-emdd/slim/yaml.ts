// In place of `yaml-body.js` and `yaml-file.js`, whose library is more than twice as large.

import {Fault} from '@emdd/messages'
import type {Locator} from '@emdd/text'
import {CORE_SCHEMA, loadAll, mergeTag, YAMLException} from 'js-yaml'
import {mostDepth, tooDeep} from '../dist/services/data/depth.js'
import {adviceOnYaml, allowanceFor} from '../dist/services/data/yaml-advice.js'

const schema = CORE_SCHEMA.withTags(mergeTag)

export function parseYaml(source: string, locate: Locator): unknown {
  function refuse(reason: string, line = 1, column = 1): Fault {
    return new Fault('invalid-data', `This is not valid YAML: ${reason}`, {
      place: locate({line, column})
    })
  }

  let left = allowanceFor(source)

  /** Each use of an alias is counted, and becomes data of its own. */
  function expand(value: unknown, depth: number): unknown {
    left -= typeof value === 'string' ? value.length + 1 : 1
    if (left < 0)
      throw refuse(`its aliases repeat more than ${allowanceFor(source)} characters of it.`)
    if (typeof value !== 'object' || value === null) return value
    if (depth > mostDepth) throw tooDeep(locate)
    if (Array.isArray(value)) return value.map((it) => expand(it, depth + 1))
    return Object.fromEntries(
      Object.entries(value).map(([key, it]) => [expand(key, depth), expand(it, depth + 1)])
    )
  }

  try {
    const [data = null, more] = loadAll(source, {schema, maxDepth: mostDepth})
    if (more) throw refuse('it has more than one document.')
    return expand(data, 0)
  } catch (cause) {
    if (!(cause instanceof YAMLException)) throw cause
    if (cause.reason.includes('maxDepth')) throw tooDeep(locate)
    const {line = 0, column = 0, position = 0} = cause.mark ?? {}
    throw refuse(
      `${cause.reason}.${adviceOnYaml(source, Math.min(position, source.length))}`,
      line + 1,
      column + 1
    )
  }
}

export {parseYaml as parseYamlFile}
