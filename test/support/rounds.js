/**
 * The seed and the rounds of a random test. It runs one in 25 of its `full` rounds, or their square
 * root if that is fewer, unless `RUNS` is `full` or a number.
 */
export function rounds(full, seed = 2026) {
  const few = Math.ceil(Math.min(full / 25, Math.sqrt(full)))
  const {RUNS = few, SEED = seed} = process.env
  const options = {seed: Number(SEED), numRuns: RUNS === 'full' ? full : Number(RUNS)}

  // No round at all would pass.
  if (!Number.isInteger(options.seed) || !(options.numRuns >= 1))
    throw new Error('`SEED` must be an integer, and `RUNS` a number from 1 on, or `full`')

  return options
}
