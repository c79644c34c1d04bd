import {expect, test} from 'vitest'
import {entry, js} from '../support/examples.js'
import {writeAll} from '../support/site.js'
import {runVitest} from '../support/vitest.js'

const configuration = `import doctest from ${entry('vitest')}\nexport default {plugins: [doctest()], cacheDir: '.cache'}`

test("a failure has the example's own lines, and no frame of the runner", () => {
  writeAll({
    'vitest.config.mjs': configuration,
    'emdd.config.ts': 'export default {}',
    'lib.mjs': 'export function boom() { throw new Error("boom") }',
    'a.md': `# A\n\n${js("import {boom} from './lib.mjs'", 'function inner() { boom() }', 'inner()')}`
  })
  const [failure] = JSON.parse(runVitest().stdout).testResults[0].assertionResults[0]
    .failureMessages
  expect(failure).toMatch(/inner \(\S*a\.md:5\)/)
  expect(failure).not.toMatch(/doctest|#example/)
})

test('a broken configuration is named', () => {
  writeAll({'vitest.config.mjs': configuration, 'emdd.config.json': '{"test": {,}}'})
  expect(runVitest().stderr).toMatch(
    /In the configuration `\S*emdd\.config\.json`: It is not valid JSON/
  )
})

test.each(['forks', 'threads', 'vmThreads', 'vmForks'])(
  "in Vitest's pool %s, documents and doc comments are tests and can still be imported",
  (pool) => {
    writeAll({
      'vitest.config.mjs': `import doctest from ${entry('vitest')}\nimport emdd from ${entry('vite')}\nexport default {plugins: [doctest({modules: true}), emdd()], cacheDir: '.cache'}`,
      'sub/page.emdd': `# A\n\n${js("require('path').basename(process.cwd()) // => 'sub'")}${js('1 // => 2')}`,
      'add.ts':
        '/**\n * @example\n * add(1, 1) // => 2\n */\nexport const add = (a: number, b: number) => a + b',
      'own.test.js': `import {expect, test} from 'vitest'
        import {add} from './add.ts'
        import {html} from './sub/page.emdd'
        test('own', () => expect([html.slice(0, 3), add(1, 2)]).toEqual(['<h1', 3]))`
    })
    const {stdout} = runVitest(`--pool=${pool}`)
    expect(JSON.parse(stdout)).toMatchObject({numPassedTests: 3, numFailedTests: 1})
  }
)
