export const exitCodes = {success: 0, fault: 1, usage: 2} as const

/** A failure that its message explains in full. */
export class CommandError extends Error {
  readonly exitCode: number

  constructor(message: string, options: {cause?: unknown; exitCode?: number} = {}) {
    super(message, options)
    this.exitCode = options.exitCode ?? exitCodes.usage
  }
}

const systemErrors: Record<string, string> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder, not a file',
  ELOOP: 'its symbolic links form a loop',
  ENOENT: 'there is no such file',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is no folder',
  EEXIST: 'a part of its path is no folder',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only'
}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** Why reading or writing a file failed. */
export function explainSystemError(error: unknown): string {
  return systemErrors[codeOf(error)] ?? explain(error, false)
}

export function explain(error: unknown, verbose: boolean): string {
  if (!(error instanceof Error)) return String(error)
  const traced = error.cause instanceof Error ? error.cause : error
  return verbose && traced.stack ? `${error.message}\n${traced.stack}` : error.message
}
