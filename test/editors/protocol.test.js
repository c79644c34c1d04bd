import {rmSync, symlinkSync} from 'node:fs'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {expect, onTestFinished, test} from 'vitest'
import {cwd, emdd, write} from '../support/command.js'
import {startEditor} from '../support/editor.js'

async function start(initialize) {
  const editor = await startEditor(cwd, {initialize})
  onTestFinished(editor.close)
  return editor
}

const folderOf = (name) => ({name, uri: pathToFileURL(join(cwd, name)).href})
const includeOf = (src) => `@include(src="${src}");`
const rulesOf = (diagnostics) => diagnostics.map(({code}) => code)

test('each folder of a workspace is the root of its documents, also through a link', async () => {
  for (const name of ['one', 'two', 'real', 'late']) write(`${name}/b.md`, 'b')
  write('real/s/a.md', includeOf('../b.md'))
  symlinkSync('real', join(cwd, 'link'))
  const editor = await start({
    workspaceFolders: ['one', 'two', 'link'].map(folderOf),
    capabilities: {workspace: {workspaceFolders: true}}
  })
  editor.connection.sendNotification('initialized', {})
  for (const name of ['one', 'two', 'link', 'real'])
    expect(await editor.check(`${name}/s/a.md`, includeOf('../b.md'))).toEqual([])
  const outside = ['include-outside-root']
  expect(rulesOf(await editor.check('two/c.md', includeOf('../one/b.md')))).toEqual(outside)
  expect(rulesOf(await editor.check('late/s/a.md', includeOf('../b.md')))).toEqual(outside)
  editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: {added: [folderOf('late')], removed: []}
  })
  expect(await editor.check('late/s/a.md', includeOf('../b.md'))).toEqual([])
})

test('the command takes a path through a link to its working folder', () => {
  write('b.md', 'b')
  write('s/a.md', includeOf('../b.md'))
  symlinkSync(cwd, `${cwd}-link`)
  onTestFinished(() => rmSync(`${cwd}-link`))
  expect(emdd(['render', `${cwd}-link/s/a.md`])).toMatchObject({status: 0, stdout: '<p>b</p>\n'})
})

test('a document on another host is checked, and stops no other', async () => {
  const editor = await start()
  for (const name of ['file://host/share/a.md', 'b.md'])
    expect(rulesOf(await editor.check(name, '@weave(name="no");'))).toEqual(['unknown-template'])
  expect(editor.messages).toEqual([])
})

test('requests are refused before `initialize` and after `shutdown`', async () => {
  const editor = await start(false)
  const hover = () => editor.ask('hover', 'a.md', '@t‸oc();')
  const initialize = () => editor.connection.sendRequest('initialize', {capabilities: {}})
  await expect(hover()).rejects.toMatchObject({code: -32002})
  await initialize()
  await expect(initialize()).rejects.toMatchObject({code: -32600})
  await editor.connection.sendRequest('shutdown')
  await expect(hover()).rejects.toMatchObject({code: -32600})
})

test('a client gets only what it has said that it understands', async () => {
  write('part/b.md', '@weave(name="no");')
  const editor = await start({capabilities: {textDocument: {foldingRange: {rangeLimit: 1}}}})
  expect(editor.answer.capabilities).toMatchObject({
    renameProvider: true,
    codeActionProvider: false
  })
  const {contents} = await editor.ask('hover', 'a.md', '@t‸oc();')
  expect(contents).toEqual({kind: 'plaintext', value: expect.stringMatching(/^@toc/)})
  const text = '# A\n\n## B\n\nc'
  expect(await editor.ask('documentSymbol', 'a.md', text)).toMatchObject([
    {name: 'A', location: {uri: editor.uriOf('a.md')}},
    {name: 'B', containerName: 'A'}
  ])
  expect(await editor.ask('foldingRange', 'a.md', text)).toHaveLength(1)
  const [{kind}] = await editor.ask('completion', 'a.md', '[a](‸')
  expect(kind).toBeLessThanOrEqual(18)
  const [diagnostic] = await editor.check('a.md', includeOf('part/b.md'))
  expect(Object.keys(diagnostic)).not.toContain('relatedInformation')
})

test('code actions keep to `only`', async () => {
  const editor = await start()
  const text = '@toc(exclde="h1");'
  const diagnostics = await editor.check('a.md', text)
  const ask = (only) => editor.ask('codeAction', 'a.md', text, {context: {diagnostics, only}})
  expect(await ask(['quickfix'])).toHaveLength(1)
  expect(await ask(['source.fixAll'])).toEqual([])
})

test('a completed path resolves, whatever its name holds', async () => {
  write('my docs/c# (1).md', '## Notes')
  const editor = await start()
  const completed = async (text) =>
    text + (await editor.ask('completion', 'a.md', `${text}‸`))[0].textEdit.newText
  const link = await completed(await completed('[a]('))
  expect(await completed(`${link}#`)).toBe('[a](my%20docs/c%23%20%281%29.md#notes')
  const call = `${await completed(await completed('@include(src="'))}");`
  expect(await editor.check('a.md', call)).toEqual([])
  for (const text of [`${link})`, call])
    expect(await editor.ask('definition', 'a.md', text.replace('my', 'm‸y'))).toMatchObject([
      {uri: editor.uriOf('my docs/c# (1).md')}
    ])
})
