import {spawnSync} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {setups} from './hostile-run.js'
import {shapes} from './hostile-shapes.js'
import {heading, target} from './report.js'

const script = fileURLToPath(new URL('hostile-run.js', import.meta.url))
const bySeconds = (a, b) => b.seconds - a.seconds

/** A process each, as one may run out of memory. With one thread, its processor time is all of its time. */
function run(shape, setup, size) {
  const flags = ['--max-old-space-size=512', '--single-threaded-gc']
  const {status, stdout} = spawnSync(process.execPath, [...flags, script, shape, setup, size], {
    encoding: 'utf8',
    timeout: 60_000
  })
  return status === 0 ? JSON.parse(stdout) : {outcome: 'crashed', seconds: Infinity}
}

/** A document that is far too large is refused early, so the slowest is often the largest that is not. */
function slowestSize(shape, setup) {
  const results = []

  for (let size = 1e6; size > 5e4; size = Math.floor(size * 0.7)) {
    const result = {shape, size, ...run(shape, setup, size)}
    results.push(result)
    if (result.outcome !== 'limit-exceeded' || shapes[shape].length === 0) break
  }

  return results.toSorted(bySeconds)[0]
}

export function hostileWorkload() {
  for (const setup of Object.keys(setups)) {
    heading(`Hostile documents of up to 1 MB with a heap of 512 MB: ${setup}`)
    const results = Object.keys(shapes).map((shape) => slowestSize(shape, setup))
    const slowest = results.toSorted(bySeconds).slice(0, 3)
    for (const {shape, size, outcome, seconds} of slowest)
      target(`seconds for ${shape} at ${size}, ${outcome}`, seconds, {atMost: 20})
    const crashes = results.filter(({outcome}) => outcome.startsWith('crashed'))
    target(`crashes ${crashes.map(({shape}) => shape).join(', ')}`.trim(), crashes.length, {
      atMost: 0
    })
  }
}
