import {writeFileSync} from 'node:fs'
import {schema} from './dist/config/schema.js'

writeFileSync(
  new URL('dist/schema.json', import.meta.url),
  `${JSON.stringify(schema, undefined, 2)}\n`
)
