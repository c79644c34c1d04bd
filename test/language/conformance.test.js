import {readdirSync} from 'node:fs'
import {createProcessor, render} from 'emdd'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {readCases} from '../support/cases.js'
import {normalise} from '../support/html.js'
import {plainPipeline} from '../support/pipelines.js'

const folder = new URL('../cases/', import.meta.url)
const pipelines = {
  "emdd's processor": () => createProcessor(),
  render: () => ({process: render}),
  'the plain pipeline': (title) => plainPipeline({raw: title.endsWith('[raw]')})
}

function summarise(messages) {
  return messages.map(({fatal, ruleId, line}) => `${fatal ? 'error' : 'warning'} ${ruleId} ${line}`)
}

describe.each(readdirSync(folder))('%s', (name) => {
  const cases = readCases(new URL(name, folder))

  describe.each(Object.keys(pipelines))('through %s', (pipeline) => {
    test.each(cases)('$title', async ({title, source, html, messages}) => {
      const file = new VFile(source)
      const failure = await pipelines[pipeline](title)
        .process(file)
        .then(
          () => undefined,
          (error) => error
        )

      expect(summarise(file.messages).sort()).toEqual(messages.toSorted())
      for (const message of file.messages) expect(message.source).toBe('emdd')
      expect(failure).toBe(file.messages.find((message) => message.fatal))
      if (!failure) expect(normalise(String(file))).toBe(normalise(html))
    })
  })
})
