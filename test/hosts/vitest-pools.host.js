import {spawnSync} from 'node:child_process'
import {symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect, test} from 'vitest'
import {cwd} from '../support/command.js'
import {entry, js} from '../support/examples.js'
import {writeAll} from '../support/site.js'

test.each(['forks', 'threads', 'vmThreads', 'vmForks'])(
  "in Vitest's pool %s, documents and doc comments are tests and can still be imported",
  (pool) => {
    const repository = fileURLToPath(new URL('../..', import.meta.url))
    symlinkSync(join(repository, 'node_modules'), join(cwd, 'node_modules'))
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
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST'))
    )
    const command = [
      join(repository, 'node_modules/vitest/vitest.mjs'),
      '--run',
      '--reporter=json',
      `--pool=${pool}`
    ]
    const {stdout} = spawnSync(process.execPath, command, {cwd, env, encoding: 'utf8'})
    expect(JSON.parse(stdout)).toMatchObject({numPassedTests: 3, numFailedTests: 1})
  }
)
