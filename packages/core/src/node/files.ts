import {chmodSync, chownSync, readdirSync, renameSync, rmSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'

interface Rights {
  uid: number
  gid: number
  mode: number
}

const systemErrors: Record<string, string> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk is full',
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
  return systemErrors[codeOf(error)] ?? (error instanceof Error ? error.message : String(error))
}

/** Write a file whole or not at all. */
export function replaceFile(path: string, content: string | Uint8Array, earlier?: Rights): void {
  const temporary = join(dirname(path), `.emdd-${process.pid}.tmp`)

  try {
    writeFileSync(temporary, content, {mode: earlier?.mode})
    if (earlier) keepRights(temporary, earlier)
    renameSync(temporary, path)
  } finally {
    rmSync(temporary, {force: true})
  }
}

/** Remove what `replaceFile` left in a folder when its process was killed. */
export function removeLeftovers(folder: string): void {
  for (const name of readdirSync(folder)) {
    const [, pid] = /^\.emdd-(\d+)\.tmp$/.exec(name) ?? []
    if (pid && !isOtherProcess(Number(pid))) rmSync(join(folder, name), {force: true})
  }
}

function isOtherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

function keepRights(path: string, {uid, gid, mode}: Rights): void {
  try {
    chownSync(path, uid, gid)
  } catch {
    // Only root may give a file away.
  }

  // The umask has had its say when the file was made.
  chmodSync(path, mode)
}
