import type {Limits} from '@emdd/limits'
import type {Schema} from 'hast-util-sanitize'
import type {Options} from '../api/options.js'
import type {PluginDefinition} from '../api/plugin.js'
import type {Rule} from '../api/rule.js'
import type {Trust} from '../api/trust.js'
import type {DeclaredTemplate} from './declared-template.js'

export interface Settings extends Pick<Options, 'context' | 'scope' | 'root' | 'encoding'> {
  trust: Trust
  /** Set unless trust is full. */
  schema: Schema | undefined
  limits: Limits
  /** The caller has set `maxCalls`. */
  countsAllCalls: boolean
  plugins: ReadonlyMap<string, PluginDefinition>
  templates: ReadonlyMap<string, DeclaredTemplate>
  components: ReadonlySet<string>
  rules: readonly Rule[]
  resolve: boolean
}
