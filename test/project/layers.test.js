import {spawnSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {globSync} from 'tinyglobby'
import {describe, expect, test} from 'vitest'
import {cwd, write} from '../support/command.js'

const repository = fileURLToPath(new URL('../..', import.meta.url))
const read = (path) => readFileSync(repository + path, 'utf8')
const {$schema, vcs, ...rules} = JSON.parse(read('biome.json'))

/** Those of `imports`, each a file with what it imports, that Biome refuses in a package. */
function refusedOf(name, imports) {
  write('biome.json', JSON.stringify(rules))
  write('package.json', '{}')
  write(`packages/${name}/biome.json`, read(`packages/${name}/biome.json`))
  for (const [path, from] of Object.entries(imports))
    write(
      `packages/${name}/src/${path}.ts`,
      `import type {A as B} from '${from}'\n\nexport type A = B[]\n`
    )

  const biome = `${repository}node_modules/@biomejs/biome/bin/biome`
  const args = [biome, 'lint', '--reporter=github', '--max-diagnostics=none']
  const {stdout} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8'})
  const found = stdout.matchAll(/no(?:RestrictedImports|ImportCycles),file=.*src\/(.*)\.ts/g)
  return new Set(Array.from(found, ([, path]) => path))
}

describe.each(['util', 'remark-emdd', 'core', 'site', 'doctest'])('%s', (name) => {
  const rows = read(`packages/${name}/README.md`).matchAll(/^\| `([\w-]+)\/` \|/gm)
  const layers = Array.from(rows, ([, folder]) => folder)

  test('has each of its folders in the table of its README', () => {
    const folders = globSync('*', {
      cwd: `${repository}packages/${name}/src`,
      onlyDirectories: true,
      expandDirectories: false
    })
    expect(layers.map((it) => `${it}/`).toSorted()).toEqual(folders.toSorted())
  })

  test('may import only upwards in that table, types too', () => {
    const pairs = layers.flatMap((from, at) =>
      layers.flatMap((to, index) => (index === at ? [] : [{from, to, isDown: index > at}]))
    )
    const imports = Object.fromEntries(
      pairs.map(({from, to}) => [`${from}/${to}`, `../${to}/x.js`])
    )
    const wrong = pairs.filter(({from, isDown}) => isDown || from === 'builtins')
    expect(refusedOf(name, imports)).toEqual(new Set(wrong.map(({from, to}) => `${from}/${to}`)))
  })

  // Any other file in a circle is refused, so no circle is larger than its package's exceptions.
  test('has at most five files that may stand in a circle', () => {
    const excepted = JSON.parse(read(`packages/${name}/biome.json`))
      .overrides.filter(({linter}) => linter?.rules.suspicious?.noImportCycles)
      .flatMap(({includes}) => globSync(includes, {cwd: `${repository}packages/${name}`}))
    expect(excepted.length).toBeLessThan(6)
  })
})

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

  expect(refusedOf('remark-emdd', {...refused, ...allowed})).toEqual(new Set(Object.keys(refused)))
})
