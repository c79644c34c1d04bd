import {readFileSync, statSync} from 'node:fs'
import {dirname, join, resolve} from 'node:path'
import type {Digests} from '../files/digests.js'
import {pageExtension} from '../files/paths.js'

// It matches in comments and strings too, which at worst tracks a file too many.
const relativeImport = /\b(?:from|import|require)\s*\(?\s*["'`](\.\.?\/[^"'`\n]*)["'`]/g
const endings = ['', '.js', '.ts', '.json', '/index.js', '/index.ts']

/** Node keeps a module as it first loaded it, so each is known by the content that it had then. */
const loaded = new Map<string, {digest: string; imports: string[]}>()

export function relativeImportsIn(code: string): string[] {
  return Array.from(code.matchAll(relativeImport), ([, specifier = '']) => specifier)
}

/** These modules, and all that they import by relative paths, with their hashes when they were loaded. */
export function trackModules(paths: Iterable<string>, digests: Digests): Map<string, string> {
  const found = new Map<string, string>()
  const queue = new Set(paths)

  for (const path of queue) {
    // A file of templates is read anew each time.
    const isDocument = pageExtension.test(path)
    const known = isDocument ? undefined : loaded.get(path)
    const module = known ?? {
      digest: digests.afterUse(path),
      imports: isDocument ? [] : importsOf(path)
    }
    loaded.set(path, module)
    found.set(path, module.digest)
    for (const imported of module.imports) queue.add(imported)
  }

  return found
}

export function loadedModules(): string[] {
  return [...loaded.keys()]
}

/** The modules that have changed since this thread loaded them. */
export function staleModules(digests: Digests): string[] {
  return loadedModules().filter((path) => loaded.get(path)?.digest !== digests.of(path))
}

function importsOf(path: string): string[] {
  // A package changes as a whole, and its manifest with it.
  const [packageFolder] = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(path) ?? []
  if (packageFolder) return [join(packageFolder, 'package.json')]

  try {
    return relativeImportsIn(readFileSync(path, 'utf8')).map((specifier) => {
      const plain = resolve(dirname(path), specifier)
      const guesses = [...endings.map((it) => plain + it), plain.replace(/js$/, 'ts')]
      return guesses.find(isFile) ?? plain
    })
  } catch {
    return []
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}
