import {spawn} from 'node:child_process'
import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {join, relative} from 'node:path'
import {buildSite} from 'emdd/site'
import {expect, onTestFinished, vi} from 'vitest'
import {bin, cwd, write} from './command.js'

export const fenced = (head, body, lang = '') => `@${head}\n\`\`\`${lang}\n${body}\n\`\`\`\n`

export function writeAll(files) {
  for (const [path, content] of Object.entries(files))
    write(path, typeof content === 'string' ? content : JSON.stringify(content, undefined, 2))
}

/** Every file below a folder, with its content. */
export function snapshot(folder) {
  const root = join(cwd, folder)
  const entries = existsSync(root) ? readdirSync(root, {recursive: true, withFileTypes: true}) : []
  const paths = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name))
  return Object.fromEntries(
    paths.sort().map((it) => [relative(root, it), readFileSync(it, 'utf8')])
  )
}

export const listing = (folder = 'build') =>
  Object.keys(snapshot(folder)).filter((it) => it !== '.emdd-files')

/** What the theme adds to each site. */
export const themeFiles = [
  '404.html',
  'emdd-search.js',
  'emdd-search/index_0.js',
  'emdd-theme.css',
  'emdd-theme.js'
]

export const buildWithTheme = (configuration) => build({output: {}, ...configuration})

/** Build the test's folder, as fragments unless the configuration says otherwise. */
export function build({src, ...rest} = {}) {
  return buildSite({output: {type: 'html'}, ...rest, src: {directory: cwd, ...src}})
}

export const summaryOf = (messages) =>
  messages.map((it) => `${relative(cwd, it.file)}:${it.line ?? 0} ${it.ruleId}`)

export const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => (error.messages ? summaryOf(error.messages) : error.message)
  )

export const eventually = (check) => vi.waitFor(check, {timeout: 30_000, interval: 25})

/** Gives the URL at which the test's folder is served. */
export async function serve(...args) {
  const running = start(['site', '--serve', '--port', '0', ...args])
  await eventually(() => expect(running.log).toContain('Serving '))
  return new URL(/Serving (\S+)/.exec(running.log)[1])
}

/** Start a command that runs until the test ends. */
export function start(args) {
  const child = spawn(process.execPath, [bin, ...args], {cwd})
  const exited = new Promise((resolve) => child.on('close', resolve))
  const running = {log: '', stop: (signal = 'SIGKILL') => child.kill(signal) && exited}
  child.stderr.on('data', (data) => {
    running.log += data
  })
  onTestFinished(() => running.stop())
  return running
}
