import type {Files} from 'remark-emdd/internal'

/** A file system whose root holds these texts, by their paths. */
export function memoryFiles(texts: Record<string, string>): Files {
  const byPath = new Map(Object.entries(texts).map(([name, text]) => [resolve(name), text]))

  function read(path: string): Uint8Array {
    const text = byPath.get(path)
    if (text === undefined) throw new Error('there is no such file. Add it above the editor')
    return new TextEncoder().encode(text)
  }

  return {
    resolve,
    relative,
    read,
    sizeOf: (path) => read(path).length,
    realPath: (path) => path,
    isInside: (folder, path) => namesIn(folder).every((it, at) => it === namesIn(path)[at]),
    list: () => []
  }
}

function namesIn(path: string): string[] {
  return path.split('/').filter((it) => it && it !== '.')
}

function resolve(...paths: string[]): string {
  const names: string[] = []
  const start = paths.findLastIndex((it) => it.startsWith('/'))

  for (const name of paths.slice(Math.max(0, start)).flatMap(namesIn)) {
    if (name === '..') names.pop()
    else names.push(name)
  }

  return `/${names.join('/')}`
}

function relative(from: string, to: string): string {
  const [up, down] = [namesIn(from), namesIn(to)]

  while (up.length > 0 && up[0] === down[0]) {
    up.shift()
    down.shift()
  }

  return [...up.map(() => '..'), ...down].join('/')
}
