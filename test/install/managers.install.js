import {execFileSync, spawn} from 'node:child_process'
import {once} from 'node:events'
import {createServer} from 'node:net'
import {join} from 'node:path'
import {describe, expect, inject, onTestFinished, test} from 'vitest'
import {repository} from './npm.js'
import {emptyProject, mainJob} from './project.js'
import {upstream} from './registry.js'

const node = process.execPath
const manager = (path) => [node, join(inject('managers'), path)]
const [pnpm, classic, modern] = [
  'pnpm/bin/pnpm.cjs',
  'yarn/bin/yarn.js',
  '@yarnpkg/cli-dist/bin/yarn.js'
].map(manager)

const ways = {
  npm: {add: ['npm', 'install'], exec: ['npx', '--no']},
  'npm --install-links': {add: ['npm', 'install', '--install-links'], exec: ['npx', '--no']},
  pnpm: {add: [...pnpm, 'add'], exec: [...pnpm, 'exec']},
  'Yarn 1': {
    add: [...classic, 'add', '--registry', upstream],
    exec: [...classic, '--silent', 'run']
  },
  'Yarn 4': {add: [...modern, 'add'], exec: [...modern, 'run'], node: [...modern, 'node']}
}

const variables = {
  YARN_ENABLE_TELEMETRY: '0',
  YARN_NPM_REGISTRY_SERVER: upstream,
  YARN_NPM_MINIMAL_AGE_GATE: '0'
}

async function check(name, source) {
  const {add, exec, node: runNode = [node]} = ways[name]
  const {run, write} = emptyProject(
    {pnpm: {onlyBuiltDependencies: [`emdd@git+${source}`]}},
    variables
  )
  write('.yarnrc.yml', 'approvedGitRepositories: ["**"]')
  // From git, Yarn 1 looks for the folders of emdd's other names in the project.
  if (source.startsWith('git')) write('.yarnrc', 'yarn-link-file-dependencies true')
  write('main.js', mainJob)
  await run([...add, `emdd@${source}`])
  expect(await run([...runNode, 'main.js'])).toBe('native\n')
  expect(await run([...exec, 'emdd', 'render'], '@js(expr="6 * 7");')).toBe('42\n')
  await run([...exec, 'emdd', 'init', 'site'])
  await run([...exec, 'emdd', 'site', 'site', '--strict'])
  expect(await run([...exec, 'emdd', 'test', '-'], '~~~js\n1 // => 1\n~~~')).toBe(
    '1 claim checked\n1 passed, 0 failed, 0 skipped\n'
  )
  if (name === 'npm') await run([node, '--input-type=module', '-e', "import 'remark-emdd'"])
}

describe('from the tarball', () => {
  test.each(Object.keys(ways).slice(1))('%s', (name) => check(name, `file:${inject('tarball')}`))
})

describe('from the last commit', () => {
  const names = Object.keys(ways).filter((it) => !it.includes('--'))
  test.each(names)('%s', async (name) => check(name, await serveRepository()))
})

/** Yarn takes no `file:` URL for git. Gives that of the last commit on loopback. */
async function serveRepository() {
  const {cwd, run} = emptyProject()
  await run(['git', 'clone', '--quiet', '--bare', repository, 'emdd.git'])
  const server = createServer((socket) => {
    const daemon = spawn('git', ['daemon', '--inetd', '--export-all', `--base-path=${cwd}`], {
      stdio: ['pipe', 'pipe', 'ignore']
    })
    socket.on('error', () => {}).pipe(daemon.stdin.on('error', () => {}))
    daemon.stdout.pipe(socket)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close())
  const commit = execFileSync('git', ['rev-parse', 'HEAD'], {
    cwd: repository,
    encoding: 'utf8'
  }).trim()
  return `git://127.0.0.1:${server.address().port}/emdd.git#${commit}`
}
