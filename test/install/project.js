import {execFile} from 'node:child_process'
import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {dirname, join} from 'node:path'
import {onTestFinished} from 'vitest'
import {env} from './npm.js'

/** A project of its own until the test ends. */
export function emptyProject(manifest, variables) {
  const cwd = mkdtempSync(join(tmpdir(), 'emdd-install-'))
  onTestFinished(() => rmSync(cwd, {recursive: true}))

  function write(path, content) {
    mkdirSync(dirname(join(cwd, path)), {recursive: true})
    writeFileSync(join(cwd, path), content)
  }

  /** Gives its standard output. A failure has all that it printed. */
  function run([command, ...args], input = '') {
    const options = {cwd, env: {...env, ...variables}, maxBuffer: 2 ** 26}

    return new Promise((resolve, reject) => {
      function done(error, stdout) {
        if (!error) return resolve(stdout)
        const message = `${error.message}${stdout}\nIt ended with ${error.signal ?? error.code}.`
        reject(Object.assign(new Error(message), {stdout}))
      }

      execFile(command, args, options, done)
        .stdin.on('error', () => {})
        .end(input)
    })
  }

  write('package.json', JSON.stringify({private: true, type: 'module', ...manifest}))
  return {cwd, write, run}
}

/** YAML, TypeScript, imports, math, highlighting, sanitising and the sandbox each load more on demand. */
export const mainJob = `
import assert from 'node:assert/strict'
import {render, renderSync} from 'emdd'
import {emddFromMarkdown} from 'emdd/mdast-util-emdd'
import {emdd} from 'emdd/micromark-extension-emdd'
import remarkEmdd from 'emdd/remark-emdd'
import safe from 'emdd/safe'

async function main() {
  const code = '---\\na: {b: [6]}\\n---\\n@js()\\n~~~ts\\nreturn docArgs.a.b[0]! * 7\\n~~~'
  assert.equal(String(renderSync(code)), '42')
  assert.equal(String(await render(code, {trust: 'sandbox'})), '42')
  assert.equal(String(await render('@js()\\n~~~\\nimport {EOL} from "node:os"\\nreturn typeof EOL\\n~~~')), 'string')
  assert.equal(String(await render('@data(name="a")\\n~~~csv\\nb\\n1\\n~~~\\n\\n@a.0.b;')), '<p>1</p>')
  const full = await render('<b onclick="a">"a" $b$</b>\\n\\n:::a\\n~~~js\\nc\\n~~~\\n:::', {preset: 'full', trust: 'none'})
  assert.match(String(full), /^<p><b>“a” <span class="katex">.*<div class="a"><pre class="shiki/s)
  for (const it of [emdd, emddFromMarkdown, remarkEmdd, safe]) assert.equal(typeof it, 'function')
  console.log(full.data.engine)
}

main()
`
