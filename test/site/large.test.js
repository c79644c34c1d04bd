import {spawnSync} from 'node:child_process'
import {beforeEach, expect, test} from 'vitest'
import {bin, cwd, emdd, read, write} from '../support/command.js'
import {listing, snapshot} from '../support/site.js'

// Enough pages for each thread to render many.
const pages = 400

beforeEach(() => {
  write('emdd.config.json', '{"theme": false}')
  write('index.md', '# Home')
  for (let n = 1; n < pages; n++)
    write(`p${n}.md`, `# P${n}\n\n@ref(to="index.md");\n\n${`é ${n} 日本 😀 `.repeat(400)}`)
})

test('a large site is the same however many threads make it', () => {
  write('p2.md', 'a very long page\n\n'.repeat(30_000))
  for (const jobs of ['1', '2'])
    expect(emdd(['site', '--jobs', jobs, '--out', `.out${jobs}`]).status).toBe(0)
  expect(emdd(['site']).status).toBe(0)

  expect(listing()).toHaveLength(pages)
  expect(read('build/p7.html')).toMatch(/>Home<\/a>.*é 7 日本 😀<\/p>/s)
  expect(snapshot('build')).toEqual(snapshot('.out1'))
  expect(snapshot('.out2')).toEqual(snapshot('.out1'))
})

test.skipIf(process.platform === 'win32')(
  'a page that cannot be written is an error, and the last good site stays',
  () => {
    emdd(['site'])
    const good = snapshot('build')
    write('emdd.config.json', '{"theme": false, "base": "/other/"}')
    write('p1.md', 'word '.repeat(30_000))

    // In blocks of 512 or 1,024 bytes: of all the site's files, only that page is larger.
    const command = ['-c', 'ulimit -f 128; exec "$@"', 'sh', process.execPath, bin, 'site']
    const {status, stderr} = spawnSync('sh', command, {cwd, encoding: 'utf8'})
    expect([status, stderr]).toEqual([1, expect.stringMatching(/too large.*unwritable-output/)])
    expect(snapshot('build')).toEqual(good)
  }
)
