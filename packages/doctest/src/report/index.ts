import {json} from './json.js'
import {junit} from './junit.js'
import {pretty} from './pretty.js'

export const reporters = {pretty, json, junit}
