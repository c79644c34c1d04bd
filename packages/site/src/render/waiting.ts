/** In milliseconds. */
const patience = 10_000

/** Gives whether the promise settled. It cannot once nothing is left for this thread to do. */
export async function settles(promise: Promise<void>, page: string): Promise<boolean> {
  let giveUp = () => {}
  const drained = new Promise<false>((resolve) => (giveUp = () => setImmediate(resolve, false)))
  process.once('beforeExit', giveUp)
  // Anything else may keep the thread alive, and then the wait has no end.
  const reminder = setTimeout(
    () => console.warn(`emdd: \`${page}\` is still waiting for a promise.`),
    patience
  ).unref()

  try {
    return await Promise.race([promise.then(() => true), drained])
  } finally {
    process.off('beforeExit', giveUp)
    clearTimeout(reminder)
  }
}
