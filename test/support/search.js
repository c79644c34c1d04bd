import {readFileSync} from 'node:fs'
import {join} from 'node:path'

/** A built site's search, as its pages run it. `loaded` has the size of each file that it has read. */
export function searchOf(folder, index = 'index_') {
  const loaded = new Map()

  function load(path) {
    const bytes = readFileSync(join(folder, path))
    const document = {currentScript: {}}
    loaded.set(path, bytes.length)
    new Function('document', String(bytes))(document)
    return document.currentScript.emdd
  }

  const part = (name) => load(`emdd-search/${index}${name}.js`)
  const search = load('emdd-search.js')(part(0), async (name) => part(name))
  const find = async (query, count = 10) =>
    Promise.all((await search(query)).slice(0, count).map((it) => it()))
  return {find, loaded}
}
