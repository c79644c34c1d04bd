// npm run fuzz [-- --minutes 1] [--seed NUMBER]
import {parseArgs} from 'node:util'
import {checks} from './checks.js'
import {createMutator} from './mutate.js'

const {values} = parseArgs({options: {minutes: {type: 'string'}, seed: {type: 'string'}}})
const {minutes = 1, seed = Date.now() % 2 ** 31} = values
if (!(minutes > 0 && seed >= 0)) throw new Error('`--minutes` and `--seed` take numbers')

const mutate = createMutator(Number(seed))
const end = Date.now() + minutes * 60_000
const findings = new Set()
let count = 0

async function faultOf(check, source) {
  try {
    await check(source)
  } catch (error) {
    return String(error.message).split('\n')[0]
  }
}

/** Cut out ever smaller parts, as long as the fault stays. */
async function shrink(check, source, fault) {
  let text = source

  for (const size of [64, 16, 8, 4, 3, 2, 1, 2, 1]) {
    for (let at = 0; at < text.length; ) {
      const shorter = (text.slice(0, at) + text.slice(at + size)).toWellFormed()
      if ((await faultOf(check, shorter)) === fault) text = shorter
      else at += Math.ceil(size / 4)
    }
  }

  return text
}

for (; Date.now() < end; count++) {
  const source = mutate()

  for (const [name, check] of Object.entries(checks)) {
    const fault = await faultOf(check, source)
    if (fault === undefined) continue
    const finding = `${name}: ${fault}: ${JSON.stringify(await shrink(check, source, fault))}`
    if (!findings.has(finding)) console.log(finding)
    findings.add(finding)
  }
}

console.log(`${count} documents from the seed ${seed}, ${findings.size} findings`)
process.exitCode = Number(findings.size > 0)
