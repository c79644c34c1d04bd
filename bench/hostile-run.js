// Renders one hostile document, and prints what came of it: `node hostile-run.js SHAPE SETUP [SIZE]`.
import {fileURLToPath} from 'node:url'
import {render} from 'emdd'
import {plainPipeline} from '../test/support/pipelines.js'
import {shapes} from './hostile-shapes.js'

const rendering = (options) => (source) => render(source, options)

export const setups = {
  none: rendering({trust: 'none'}),
  micromark: rendering({trust: 'none', engine: 'micromark'}),
  full: rendering({trust: 'sandbox', preset: 'full'}),
  markdown: rendering({trust: 'none', to: 'markdown'}),
  text: rendering({trust: 'none', to: 'text'}),
  plugin: async (source) => plainPipeline({options: {trust: 'sandbox'}}).process(source)
}

/** `rendered`, the rule that refused it or `crashed`, and the seconds of processor time that it took. */
export async function attempt(setup, source) {
  const start = process.cpuUsage()
  const outcome = await setups[setup](source).then(
    () => 'rendered',
    (error) => (error.source === 'emdd' ? error.ruleId : `crashed: ${error.message}`)
  )
  const {user, system} = process.cpuUsage(start)
  return {outcome, seconds: (user + system) / 1e6}
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [shape, setup, size = 1e6] = process.argv.slice(2)
  console.log(JSON.stringify(await attempt(setup, shapes[shape](Number(size)))))
}
