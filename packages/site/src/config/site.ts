import type {Options} from '@emdd/core'
import type {Brand} from './brand.js'
import type {Request, SiteConfiguration} from './configuration.js'
import type {Compat} from './generator.js'
import type {Locale} from './locales.js'
import type {Locations} from './locations.js'

/** A checked configuration, with its modules loaded and its defaults filled in. */
export interface Site extends Locations {
  request: Request
  configuration: SiteConfiguration
  options: Options
  /** Such as `https://example.com`, if `url` is set. */
  origin: string | undefined
  /** With a slash at each end, and encoded. */
  base: string
  hasTheme: boolean
  /** The other generator that the folder was written for. */
  compat: Compat | undefined
  brand: Brand
  /** The hash of each further file that the configuration was completed from. */
  inputs: Map<string, string>
  locales: [Locale, ...Locale[]]
  /** The trust is `full`. */
  isTrusted: boolean
  jobs: number | undefined
  /** The modules that the configuration is, or names. */
  modules: string[]
  /** The built-in plugins that the plugin lists leave out. */
  unlisted: string[]
  /** The source folder has one that is named as `base` is, so a path to a source may start so. */
  hasBaseFolder: boolean
}
