import {writeFileSync} from 'node:fs'
import {grammar} from './dist/features/grammar.js'

writeFileSync(new URL('dist/grammar.json', import.meta.url), `${JSON.stringify(grammar)}\n`)
