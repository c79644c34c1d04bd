export const exitCodes = {success: 0, fault: 1, usage: 2} as const

/** A failure that its message explains in full. */
export class CommandError extends Error {
  readonly exitCode: number

  constructor(message: string, options: {cause?: unknown; exitCode?: number} = {}) {
    super(message, options)
    this.exitCode = options.exitCode ?? exitCodes.usage
  }
}

export function explain(error: unknown, verbose: boolean): string {
  if (!(error instanceof Error)) return String(error)
  const traced = error.cause instanceof Error ? error.cause : error
  return verbose && traced.stack ? `${error.message}\n${traced.stack}` : error.message
}
