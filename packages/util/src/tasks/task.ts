/** Work that yields a promise when it has to wait, and is synchronous until it does. */
export type Task<Result> = Generator<PromiseLike<unknown>, Result, unknown>

export function runTask<Result>(task: Task<Result>): Result | Promise<Result> {
  const step = task.next()
  return step.done ? step.value : finish(task, step.value)
}

async function finish<Result>(task: Task<Result>, first: PromiseLike<unknown>): Promise<Result> {
  let waiting = first

  for (;;) {
    const step = await Promise.resolve(waiting).then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error)
    )
    if (step.done) return step.value
    waiting = step.value
  }
}

/** `await` for tasks. */
export function* wait<Value>(value: Value | PromiseLike<Value>): Task<Value> {
  return isThenable(value) ? ((yield value) as Value) : value
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as {then?: unknown} | null | undefined)?.then === 'function'
}
