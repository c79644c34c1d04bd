// Installs emdd into an empty project as a user would, and uses it there.
// `node test/install/check.js` installs the tarball; with `git`, the repository's last commit.
import assert from 'node:assert/strict'
import {execFileSync} from 'node:child_process'
import {copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {env, pack, repository} from './npm.js'

const project = mkdtempSync(join(tmpdir(), 'emdd-install-'))

function run(command, args, {input} = {}) {
  return execFileSync(command, args, {cwd: project, env, input, encoding: 'utf8', stdio: 'pipe'})
}

try {
  const source = process.argv[2] === 'git' ? `git+${pathToFileURL(repository)}` : pack(project)
  writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}')
  copyFileSync(new URL('consumer.ts', import.meta.url), join(project, 'consumer.ts'))
  run('npm', ['install', source, 'unified@11', 'remark-stringify@11'])

  // YAML, TypeScript and imports each load a dependency on demand.
  const input = '---\na: 6\n---\n@js()\n```ts\nimport "node:os"\nreturn docArgs.a! * 7\n```'
  assert.equal(run('npx', ['--no', 'emdd', 'render'], {input}), '42\n')

  const tsc = join(repository, 'node_modules/.bin/tsc')
  run(tsc, ['consumer.ts', '--strict', '--module', 'nodenext', '--lib', 'es2023,dom'])
  assert.equal(run(process.execPath, ['consumer.js']), '<p>a <b>NEW 2</b></p>\nb <b>OLD 1</b>\n\n')

  // What the built-ins do, a plugin can do with the packed types alone.
  copyFileSync(new URL('copies.ts', import.meta.url), join(project, 'copies.ts'))
  run(tsc, [
    'copies.ts',
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2023,dom',
    '--types',
    'node',
    '--typeRoots',
    join(repository, 'node_modules/@types')
  ])
  assert.equal(run(process.execPath, ['copies.js']), 'full\nsandbox\nnone\n')

  // The starter, the theme and the worker are files that have to be in the package.
  run('npx', ['--no', 'emdd', 'init', 'site'])
  run('npx', ['--no', 'emdd', 'site', 'site', '--strict', '--jobs=2'])
  assert.match(readFileSync(join(project, 'site/build/index.html'), 'utf8'), /emdd-theme\.css/)
  assert.match(run(process.execPath, ['-p', "require('emdd/schema.json').title"]), /^emdd/)

  // So are the drivers of examples.
  const examples = '```js\n1 // => 1\n```\n\n```py\n>>> 1\n1\n```'
  assert.match(
    run('npx', ['--no', 'emdd', 'test', '-', '--lang=all'], {input: examples}),
    /^2 passed/
  )

  // Everything works without the optional addon, but for the engine that asks for it.
  const engineOf = "console.log(require('emdd').renderSync('a').data.engine)"
  assert.equal(run(process.execPath, ['-e', engineOf]), 'native\n')
  rmSync(join(project, 'node_modules/satteri'), {recursive: true})
  assert.equal(run(process.execPath, ['-e', engineOf]), 'micromark\n')
  assert.equal(run('npx', ['--no', 'emdd', 'render'], {input}), '42\n')
  assert.throws(
    () => run('npx', ['--no', 'emdd', 'render', '--engine=native'], {input}),
    /needs the optional package/
  )
  console.log(`emdd works when installed from ${source}`)
} catch (error) {
  console.error(error.stdout ?? '')
  throw error
} finally {
  rmSync(project, {recursive: true})
}
