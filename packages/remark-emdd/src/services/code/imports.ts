import {Fault, summarise} from '@emdd/util/messages'
import type {SourceFile} from '@emdd/util/text'
import {runtime} from '#runtime'
import type {Resolution} from '../../state/resolution.js'
import type {Code, Script} from '../../state/scripts.js'

type Importer = (
  specifier: unknown,
  options?: ImportCallOptions
) => Promise<Record<string, unknown>>

/** What stands for `import()` and `import.meta` in a document: they start from its own folder. */
export function createImporter(resolution: Resolution, file: SourceFile): Importer {
  const ownUrl = () => runtime.urlOf(resolution.file.cwd, file.path)
  const importer: Importer = async (specifier, options) => {
    const {url, path} = await runtime.resolveModule(String(specifier), ownUrl())

    if (path) {
      resolution.dependencies.add(path)
      resolution.modules.add(path)
    }

    try {
      return await ((path && resolution.hooks.importFile?.(path)) ||
        runtime.importModule(url, options))
    } catch (cause) {
      // Node does not say which module it could not parse.
      if (cause instanceof SyntaxError)
        throw new SyntaxError(`${cause.message}, in \`${specifier}\` or what it imports`, {cause})
      // Node would name this file as the one that imported it.
      const isMissing = cause instanceof Error && 'url' in cause && cause.url === url
      throw isMissing ? new Error(`Cannot find the module \`${path ?? url}\``, {cause}) : cause
    }
  }

  return Object.defineProperty(importer, 'meta', {get: () => ({url: ownUrl()})})
}

/** The values that a script's `import` statements bind, in order. */
export async function importBindings(
  script: Script,
  importer: Importer,
  {file, locate}: Code
): Promise<unknown[]> {
  const values: unknown[] = []

  for (const {specifier, attributes, bindings, start} of script.imports) {
    try {
      const hasAttributes = Object.keys(attributes).length > 0
      const namespace = await importer(specifier, hasAttributes ? {with: attributes} : undefined)

      for (const {imported} of bindings) {
        if (imported !== undefined && !(imported in namespace)) {
          throw new SyntaxError(`\`${specifier}\` has no export named \`${imported}\``)
        }

        values.push(imported === undefined ? namespace : namespace[imported])
      }
    } catch (cause) {
      throw new Fault('js-error', summarise(cause), {cause, file, place: locate(start)})
    }
  }

  return values
}
