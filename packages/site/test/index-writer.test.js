import {readFileSync} from 'node:fs'
import MiniSearch from 'minisearch'
import {expect, test} from 'vitest'
import {IndexWriter} from '../dist/search/index-writer.js'
import {fields, fold, termsOf} from '../dist/search/terms.js'

test('the index is the one that MiniSearch would write', () => {
  const manual = readFileSync(new URL('../../../docs/site-design.md', import.meta.url), 'utf8')
  const sections = [...manual.split('\n#'), '', 'Émile emile EMILE storeToRefs 简体中文 __proto__']
  const library = new MiniSearch({fields, tokenize: (text) => termsOf(text), processTerm: fold})
  const writer = new IndexWriter()

  for (const [id, text] of sections.entries()) {
    const section = {id, heading: text.split('\n', 1)[0], title: 'The look', text}
    library.add(section)
    writer.add(fields.map((it) => section[it]))
  }

  const steps = writer.toJson()
  let step = steps.next()
  while (!step.done) step = steps.next()
  const comparable = ({index, averageFieldLength, ...rest}) => ({
    ...rest,
    index: new Map(index),
    averageFieldLength: averageFieldLength.map((it) => it.toFixed(6))
  })
  expect(comparable(JSON.parse(step.value))).toEqual(comparable(library.toJSON()))
})
