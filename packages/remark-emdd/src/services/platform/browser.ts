import Papa from 'papaparse'
import * as yaml from 'yaml'
import type {Platform} from './platform.js'

export const platform: Platform = {
  loadCsv: () => Papa,
  loadYaml: () => yaml
}
