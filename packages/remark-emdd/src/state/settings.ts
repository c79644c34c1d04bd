import type {Limits} from '@emdd/limits'
import type {Schema} from 'hast-util-sanitize'
import type {Options} from '../api/options.js'
import type {PluginDefinition} from '../api/plugin.js'
import type {Rule} from '../api/rule.js'
import type {Trust} from '../api/trust.js'
import type {DeclaredTemplate} from './declared-template.js'

export interface Settings
  extends Pick<Options, 'context' | 'scope' | 'slugify' | 'root' | 'encoding'> {
  trust: Trust
  /** Set unless trust is full. */
  schema: Schema | undefined
  limits: Limits
  /** Those that the caller has set. */
  givenLimits: NonNullable<Options['limits']>
  plugins: ReadonlyMap<string, PluginDefinition>
  templates: ReadonlyMap<string, DeclaredTemplate>
  /** The names that other languages use too. What only looks like a call of one is text. */
  commonNames: ReadonlySet<string>
  /** Those of `plugins` that are built in, and that no plugin of a user replaces. */
  builtinNames: ReadonlySet<string>
  /** Those of `plugins` that are nothing but containers. */
  onlyContainers: ReadonlySet<string>
  /** Those of `plugins` that a user named and wrote no code for. */
  codeFreeNames: ReadonlySet<string>
  variables: Readonly<Record<string, unknown>>
  functions: NonNullable<Options['functions']>
  functionNames: ReadonlySet<string>
  components: ReadonlySet<string>
  rules: readonly Rule[]
  resolve: boolean
  placeholders: boolean
  strictVariables: boolean
  tolerant: boolean
}
