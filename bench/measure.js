/**
 * Time each task once a round, in an order that turns, so that the machine's drift hits all alike.
 * Gives the median milliseconds of each, and the median of the rounds' ratios to the first.
 */
export function compare(tasks, {rounds, warmUp = 2}) {
  const times = tasks.map(() => [])

  for (let round = -warmUp; round < rounds; round++) {
    for (let turn = 0; turn < tasks.length; turn++) {
      const index = (turn + round + warmUp) % tasks.length
      const start = performance.now()
      tasks[index]()
      if (round >= 0) times[index].push(performance.now() - start)
    }
  }

  return times.map((own) => ({
    time: median(own),
    ratio: median(own.map((time, round) => time / times[0][round]))
  }))
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}
