import {spawnSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {globSync} from 'tinyglobby'
import {expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'

const repository = fileURLToPath(new URL('../..', import.meta.url))
const {$schema, vcs, ...rules} = JSON.parse(readFileSync(`${repository}biome.json`, 'utf8'))
const src = 'packages/remark-emdd/src'

test('Biome refuses an import against the layers, and a circle, types too', () => {
  const refused = {
    'api/a': '../state/x.js',
    'api/b': '#platform',
    'state/a': '../services/code/x.js',
    'services/code/a': '../../resolve/x.js',
    'services/a': '../read-options.js',
    'resolve/find/a': '../../builtins/js.js',
    'resolve/a': '../index.js',
    'builtins/a': '../api/markup.js',
    'builtins/b': '../services/x.js',
    'builtins/c': '@emdd/util/messages',
    'builtins/d': 'node:fs',
    'builtins/e': './../state/x.js',
    'resolve/one': './two.js',
    'resolve/two': './one.js'
  }
  const allowed = {
    'state/b': '../api/markup.js',
    'resolve/find/b': '../../services/x.js',
    'builtins/f': '../api/index.js',
    'builtins/g': './f.js'
  }

  write('biome.json', JSON.stringify(rules))
  write('package.json', '{}')
  for (const [path, from] of Object.entries({...refused, ...allowed}))
    write(`${src}/${path}.ts`, `import type {A as B} from '${from}'\n\nexport type A = B[]\n`)

  const biome = `${repository}node_modules/@biomejs/biome/bin/biome`
  const args = [biome, 'lint', '--reporter=github', '--max-diagnostics=none']
  const {stdout} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'})
  const found = stdout.matchAll(/no(?:RestrictedImports|ImportCycles),file=.*src\/(.*)\.ts/g)
  expect(new Set(Array.from(found, ([, path]) => path))).toEqual(new Set(Object.keys(refused)))
})

// Any other file in a circle is refused, so no circle is larger than its package's exceptions.
test('at most five files of a package may stand in a circle', () => {
  const excepted = rules.overrides
    .filter(({linter}) => linter.rules.suspicious?.noImportCycles)
    .flatMap(({includes}) => globSync(includes, {cwd: repository}))
  const packages = excepted.map((path) => path.split('/')[1])

  expect(packages).toContain('remark-emdd')
  for (const name of packages) expect(packages.filter((it) => it === name).length).toBeLessThan(6)
})
