import {Fault} from '@emdd/util/messages'
import type {Locator} from '@emdd/util/text'

/** It also ends a cycle, which YAML's anchors can make. */
export const mostDepth = 500

export function tooDeep(locate: Locator): Fault {
  const reason = `This data is nested more than ${mostDepth} deep, or holds itself.`
  return new Fault('too-deep', reason, {place: locate({line: 1, column: 1})})
}

export function isDeeperThan(most: number, data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return false
  return most === 0 || Object.values(data).some((member) => isDeeperThan(most - 1, member))
}
