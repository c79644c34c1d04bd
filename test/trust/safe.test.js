import {readdirSync} from 'node:fs'
import {definePlugin, html} from 'emdd/remark'
import safe from 'emdd/safe'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {plainPipeline} from '../support/pipelines.js'

const plugins = [definePlugin({name: 'bold', transform: ({args}) => html`<b>${args.a}</b>`})]
const options = {trust: 'none', plugins, variables: {a: {b: [1, 'c']}, e: 2}}
const [usual, safeOnly] = [undefined, safe].map((plugin) =>
  plainPipeline({options, plugin}).freeze()
)

function outcomeOf(processor, source) {
  const file = new VFile(source)

  try {
    processor.processSync(file)
  } catch (error) {
    if (!error.ruleId) throw error
    file.value = ''
  }

  return [String(file), ...file.messages.map(({ruleId, line}) => `${ruleId} ${line}`)]
}

const expectSame = (source) =>
  expect([source, outcomeOf(safeOnly, source)]).toEqual([source, outcomeOf(usual, source)])
const folder = new URL('../cases/', import.meta.url)

test.each(readdirSync(folder))('the cases of %s', (name) => {
  for (const {source} of readCases(new URL(name, folder))) expectSame(source)
})

test('a plugin that was written for emdd/remark', () => {
  expect(outcomeOf(safeOnly, 'a @bold(a="<i>");')).toEqual(['<p>a <b>&#x3C;i></b></p>'])
})
