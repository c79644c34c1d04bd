import {execFileSync} from 'node:child_process'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect, onTestFinished, test} from 'vitest'
import {cwd, write} from '../support/command.js'
import {startEditor} from '../support/editor.js'

const extension = fileURLToPath(new URL('../../packages/vscode/', import.meta.url))

test('the server in the `.vsix` needs nothing around it', {timeout: 300_000}, async () => {
  execFileSync(process.execPath, ['package-extension.js'], {cwd: extension})
  execFileSync('python3', ['-m', 'zipfile', '-e', join(extension, 'dist/emdd.vsix'), 'vsix'], {cwd})
  const plugin = (name) => `export default {name: '${name}', parameters: {}, transform: () => 'a'}`
  write('project/node_modules/emdd-one/package.json', '{"type": "module", "exports": "./a.js"}')
  write('project/node_modules/emdd-one/a.js', plugin('one'))
  write('project/two.ts', `${plugin('two')} as object`)
  write('project/rows.csv', 'a,b\n1,2\n')
  write(
    'project/emdd.config.json',
    JSON.stringify({enable: ['math'], plugins: ['emdd-one', './two.ts']})
  )
  const editor = await startEditor(join(cwd, 'project'), {
    trusted: true,
    command: [join(cwd, 'vsix/extension/server/main.mjs')]
  })
  onTestFinished(editor.close)

  const text =
    '---\na: 1\n---\n\n$x^2$ @one(); @two();\n\n@table(src="rows.csv");\n\n@math()\n```tex\ny\n```\n'
  expect(await editor.check('a.md', text)).toEqual([])
  expect(await editor.check('a.md', `${text}\n@one(a="b");`)).toHaveLength(1)
  expect(editor.messages).toEqual([])
})
