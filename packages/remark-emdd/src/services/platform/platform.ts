import type Papa from 'papaparse'
import type * as Yaml from 'yaml'
import type {Files} from './files.js'

/** What differs between Node and a browser. The import condition of `#platform` picks one. */
export interface Platform {
  /** Absent where there is no file system. */
  files?: Files
  loadCsv(): typeof Papa
  loadYaml(): typeof Yaml
}
