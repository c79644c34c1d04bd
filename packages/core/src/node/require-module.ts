import {createRequire} from 'node:module'
import {fileURLToPath} from 'node:url'
import {
  cannotLoad,
  isDocument,
  isTypeScript,
  jitiFor,
  type Module,
  urlOfModule
} from './load-module.js'
import {pluginsOfTemplates} from './template-file.js'

const require = createRequire(import.meta.url)

/** As `importModule`, but at once, for a module without top-level `await`. */
export function requireModule(specifier: string, folder: string): Module {
  try {
    const url = urlOfModule(specifier, folder)
    if (isDocument(url)) return {default: pluginsOfTemplates(fileURLToPath(url))}
    const loaded = (isTypeScript(url) ? jitiFor(url) : require)(fileURLToPath(url))
    const isEsm = loaded?.__esModule || loaded?.[Symbol.toStringTag] === 'Module'
    return isEsm ? {...loaded} : {...loaded, default: loaded}
  } catch (cause) {
    throw cannotLoad(specifier, folder, cause)
  }
}
