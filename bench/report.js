import {median, ratio} from './measure.js'

export function heading(text) {
  console.log(`\n${text}`)
}

/** Each contender's median time, and that time as a multiple of `base`'s. */
export function table(times, base) {
  for (const [name, own] of Object.entries(times)) {
    const time = `${median(own).toFixed(0)} ms`
    console.log(
      `  ${name.padEnd(26)}${time.padStart(10)}${`${ratio(own, times[base]).toFixed(2)}×`.padStart(10)}`
    )
  }
}

export function target(name, value, {atLeast = -Infinity, atMost = Infinity}) {
  const met = value >= atLeast && value <= atMost
  const bound = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${name}: ${value.toFixed(2)} (${bound})`)
  if (!met) process.exitCode = 1
}
