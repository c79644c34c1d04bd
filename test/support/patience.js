/** Only a fault should run out of time, never a slow or busy machine. */
export const patience = {
  testTimeout: 300_000,
  hookTimeout: 300_000,
  teardownTimeout: 300_000,
  expect: {poll: {timeout: 60_000}}
}
