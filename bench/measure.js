/**
 * Time each task once a round, in an order that turns, so that the machine's drift hits all alike.
 * Gives each task's times, a round each.
 */
export function race(tasks, {rounds, warmUp = 2}) {
  const entries = Object.entries(tasks)
  const times = Object.fromEntries(entries.map(([name]) => [name, []]))

  for (let round = -warmUp; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, task] = entries[(turn + round + warmUp) % entries.length]
      const start = performance.now()
      task()
      if (round >= 0) times[name].push(performance.now() - start)
    }
  }

  return times
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

/** The median of the rounds' ratios. */
export function ratio(times, baseTimes) {
  return median(times.map((time, round) => time / baseTimes[round]))
}

/** Ten short runs to one long one, so that both sides collect as much garbage. */
export function growth(render, short, long, rounds = 7) {
  const over = (sources) => () => sources.map((source) => render(source).length)
  const times = race({short: over(Array(10).fill(short)), long: over([long])}, {rounds, warmUp: 1})
  return ratio(times.long, times.short) * 10
}
