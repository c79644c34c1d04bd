import {spawnSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {setups} from './hostile-run.js'
import {shapes} from './hostile-shapes.js'
import {heading, target} from './report.js'

const script = fileURLToPath(new URL('hostile-run.js', import.meta.url))

/** A process each, as one may run out of memory. With one thread, its processor time is all of its time. */
function run(shape, setup) {
  const flags = ['--max-old-space-size=512', '--single-threaded-gc']
  const {status, stdout} = spawnSync(process.execPath, [...flags, script, shape, setup], {
    encoding: 'utf8',
    timeout: 30_000
  })
  return status === 0 ? JSON.parse(stdout) : {outcome: 'crashed', seconds: Infinity}
}

export function hostileWorkload() {
  for (const setup of Object.keys(setups)) {
    heading(`Hostile documents of up to 1 MB with a heap of 512 MB: ${setup}`)
    const results = Object.keys(shapes).map((shape) => ({shape, ...run(shape, setup)}))
    const slowest = results.toSorted((a, b) => b.seconds - a.seconds).slice(0, 3)
    for (const {shape, outcome, seconds} of slowest)
      target(`seconds for ${shape}, ${outcome}`, seconds, {atMost: 6})
    const crashes = results.filter(({outcome}) => outcome.startsWith('crashed'))
    target(`crashes ${crashes.map(({shape}) => shape).join(', ')}`.trim(), crashes.length, {
      atMost: 0
    })
  }
}
