/** Go on with a value at once, or when it has come. `await` would make every document wait. */
export function andThen<Value>(
  value: Value | Promise<Value>,
  next: (value: Value) => unknown
): unknown {
  return value instanceof Promise ? value.then(next) : next(value)
}
