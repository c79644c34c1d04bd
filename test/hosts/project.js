import {spawn, spawnSync} from 'node:child_process'
import {existsSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import {expect, inject, onTestFinished, vi} from 'vitest'
import {env as outer} from '../install/npm.js'
import {stop} from '../support/stop.js'

/** One of the installed example projects. `programs` are folders to look in first. */
export function project(name, programs = []) {
  const cwd = join(inject('folder'), name)
  const PATH = [
    ...programs,
    join(cwd, 'node_modules/.bin'),
    join(cwd, '../node_modules/.bin'),
    outer.PATH
  ].join(delimiter)
  const env = {
    ...outer,
    PATH,
    NO_COLOR: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NO_UPDATE_NOTIFIER: '1'
  }
  const read = (path) => readFileSync(join(cwd, path), 'utf8')
  const run = (command, ...args) => spawnSync(command, args, {cwd, env, encoding: 'utf8'})

  return {
    read,
    run,

    /** Gives what the script printed. */
    script(script) {
      const {status, stdout, stderr} = run('npm', 'run', '--silent', script)
      expect(status, stdout + stderr).toBe(0)
      return stdout
    },

    /** The file is as it was again when the test ends. */
    write(path, content) {
      const before = existsSync(join(cwd, path)) ? read(path) : undefined
      writeFileSync(join(cwd, path), content)
      onTestFinished(() =>
        before === undefined ? rmSync(join(cwd, path)) : writeFileSync(join(cwd, path), before)
      )
    },

    /** Start a server until the test ends, and give its address. */
    serve(command, ...args) {
      const child = spawn(command, [...args, '--host=127.0.0.1', '--port=0'], {cwd, env})
      let log = ''
      child.stdout.on('data', (data) => {
        log += data
      })
      onTestFinished(() => stop(child))
      return vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0], {timeout: 60_000})
    }
  }
}

/** Every project has the same document, with a call of each built-in plugin. */
export function expectOrchard(html, bold = 'b') {
  const plain = html.replace(/&#x26;/g, '&amp;').replace(/<!-- -->/g, '')
  expect(plain).toContain('<ul class="toc"><li class="h2-toc"><a href="#pears">Pears</a></li></ul>')
  expect(plain).toContain('<p>We have 12 apples.</p>')
  expect(plain).toContain(`<p class="card">Fresh <${bold}>plums &amp; figs</${bold}></p>`)
  expect(plain).toContain('<h2 id="pears">Pears</h2>\n<p>They are RIPE.</p>')
  expect(plain).not.toContain('@')
}
