/** For errors whose stack nobody reads. To record one costs more than all the rest of a message. */
export function withoutStacks<Value>(make: () => Value): Value {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit')
  if (typeof limit !== 'number') return make()
  // Unlike an assignment, this does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', 0)

  try {
    return make()
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit)
  }
}
