import {utimesSync} from 'node:fs'
import {join} from 'node:path'
import emdd from 'emdd/vite'
import {expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'

test.each([
  ['a.cjs', (text) => `module.exports = '${text}'`],
  ['a.mjs', (text) => `export default '${text}'`],
  ['a.json', (text) => `"${text}"`]
])('imports that overlap all see each edit to %s', async (name, contentOf) => {
  const plugin = emdd({root: cwd})
  const context = {addWatchFile() {}, error: ({message}) => message}
  write(
    'page.emdd',
    `@js()\n~~~
    const imports = []
    while (imports.push(import('./${name}')) < 40) await null
    return [...new Set((await Promise.all(imports)).map((it) => it.default))].join()\n~~~`
  )

  for (const version of [1, 2, 3]) {
    write(name, contentOf(`version ${version}`))
    utimesSync(join(cwd, name), version, version)
    expect(await plugin.load.call(context, join(cwd, 'page.emdd'))).toContain(
      `"version ${version}"`
    )
  }
})
