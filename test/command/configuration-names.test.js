import {findConfiguration, loadConfiguration} from '@emdd/core/internal/node'
import {runTask} from '@emdd/util/tasks'
import {expect, test, vi} from 'vitest'
import {cwd, write} from '../support/command.js'

test.each([
  ['cjs', "module.exports = {preset: 'full'}"],
  ['mts', "export default {preset: 'full' as string}"],
  ['cts', "module.exports = {preset: 'full' as string}"],
  ['cts', "export = {preset: 'full' as string}"],
  ['cts', "export default {preset: 'full' as string}"]
])('emdd.config.%s is read: %s', async (extension, content) => {
  write(`emdd.config.${extension}`, content)
  expect(await runTask(loadConfiguration(findConfiguration(cwd)))).toEqual({preset: 'full'})
})

test('a name that is near gets one warning', () => {
  const near = ['.emddrc', 'emdd-config.js', 'emdd.config.json.txt', 'emdd.config.yaml']
  for (const name of [...near, 'emdd.js', 'emdd.config.js.bak', 'emdd-config.md']) write(name, '')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  findConfiguration(cwd)
  findConfiguration(cwd)
  const named = warn.mock.calls.map(([text]) => /([^/\\]+) warning: .*not read/.exec(text)[1])
  warn.mockRestore()
  expect(named.sort()).toEqual(near)
})
