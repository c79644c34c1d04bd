import {spawnSync} from 'node:child_process'
import {cpSync, existsSync, readdirSync, statSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {beforeEach, expect, test} from 'vitest'
import {cwd, emdd, read, success, write} from '../support/command.js'

const repository = fileURLToPath(new URL('../..', import.meta.url))
const own = 'packages/emdd'
const kept = `${own}/.compiled/main`

// A copy of the command, whose compiled code no other test touches.
beforeEach(() => {
  for (const name of ['bin', 'dist/bundle', 'dist/cli/launch.js', 'package.json'])
    cpSync(join(repository, own, name), join(cwd, own, name), {recursive: true})
  for (const path of ['node_modules', 'packages/core', 'packages/remark-emdd'])
    symlinkSync(join(repository, path), join(cwd, path))
})

function expectToRun(variables, html = '<p><em>a</em></p>\n') {
  const env = {...process.env, NODE_DISABLE_COMPILE_CACHE: '', ...variables}
  const options = {cwd, env, input: '*a*', encoding: 'utf8'}
  const args = [`${own}/bin/emdd.js`, 'render']
  expect(spawnSync(process.execPath, args, options)).toMatchObject(success(html))
}

/** A new file replaces the old one, so it has another number. */
const identity = () => statSync(join(cwd, kept)).ino

test('compiled code is kept once, and made again if it is damaged', () => {
  expectToRun()
  const first = identity()
  expectToRun()
  expect([identity(), readdirSync(join(cwd, kept, '..'))]).toEqual([first, ['main']])

  const code = read(kept, null)

  for (const damaged of [Buffer.from(code).fill(7, 5000, 50_000), Buffer.alloc(0)]) {
    write(kept, damaged)
    expectToRun()
    expect(read(kept, null).equals(damaged)).toBe(false)
  }
})

test.each(['--version', '--help'])('nothing is kept of %s, which compiles little', (flag) => {
  const options = {cwd, env: {...process.env, NODE_DISABLE_COMPILE_CACHE: ''}}
  expect(spawnSync(process.execPath, [`${own}/bin/emdd.js`, flag], options).status).toBe(0)
  expect(existsSync(join(cwd, kept))).toBe(false)
})

test('compiled code is not taken for another bundle of the same length', () => {
  const bundle = `${own}/dist/bundle/main.js`
  write(bundle, "(function () {console.log('a')})")
  expectToRun({}, 'a\n')
  write(bundle, "(function () {console.log('b')})")
  expectToRun({}, 'b\n')
})

test.each([
  ['version', "Object.defineProperty(process.versions, 'node', {value: '20.99.0'})"],
  ['place', "process.execPath = require('node:path').resolve('node')"]
])('compiled code is not taken from a Node of another %s', (_, change) => {
  write('node', '')
  write('other.cjs', change)
  expectToRun()
  const first = identity()
  expectToRun({NODE_OPTIONS: '--require ./other.cjs'})
  expect(identity()).not.toBe(first)
})

test('nothing is kept under NODE_DISABLE_COMPILE_CACHE, or where nothing can be written', () => {
  expectToRun({NODE_DISABLE_COMPILE_CACHE: '1'})
  expect(existsSync(join(cwd, own, '.compiled'))).toBe(false)
  write(`${own}/.compiled`, 'A file, which stops root too')
  expectToRun()
})

test("a site's threads run the bundle too", () => {
  const page = `@js()
~~~
const file = /bundle.main\\.js/.test(new Error().stack) ? 'bundle' : 'modules'
return \`\${process.getBuiltinModule('worker_threads').isMainThread ? 'main' : 'thread'}:\${file}\`
~~~`
  const names = Array.from({length: 40}, (_, n) => `p${n}`)
  for (const name of names) write(`site/${name}.md`, page)
  expect(emdd(['site', 'site', '--jobs', '2']).status).toBe(0)
  const places = names.map((it) => /(?:main|thread):\w+/.exec(read(`site/build/${it}.html`))[0])
  expect(new Set(places)).toEqual(new Set(['main:bundle', 'thread:bundle']))
})
