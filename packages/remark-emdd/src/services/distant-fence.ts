import type {Call} from 'mdast-util-emdd/internal'

export const fenceAdvice = ' If the fence is no part of the call, end the call with `;`.'

/** Whether a call with arguments has a blank line before its fence, as one has whose `;` is forgotten. */
export function hasDistantFence({data}: Call): boolean {
  const lines = Object.values(data?.valueStarts ?? {}).map(({line}) => line)
  const last = lines.reduce((a, b) => Math.max(a, b), 0)
  return data?.form === 'fenced' && last > 0 && (data.bodyStart?.line ?? 0) > last + 2
}
