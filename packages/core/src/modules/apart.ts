import {createRequire} from 'node:module'

/** For what no bundle can hold. One in CommonJS has no URL of its own. */
export function requireApart(name: string) {
  return createRequire(import.meta.url ?? process.argv[1])(name)
}
