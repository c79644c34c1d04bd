import {createProcessor} from 'emdd'

/** How much text micromark is given to parse these documents, as a share of their size. */
export function micromarkShare(sources, options) {
  return shareOf(createProcessor(options).freeze(), sources)
}

/** The same for a frozen processor with GFM. */
export function shareOf(processor, sources) {
  const extension = processor.data('micromarkExtensions').find((it) => it.flow?.null)
  const [table] = [extension.flow.null].flat()
  const {tokenize} = table
  const readers = new Map()

  // A table may start on any line, so its construct meets each run of micromark.
  // An extension of its own would send everything there.
  table.tokenize = function (...parameters) {
    readers.set(this.parser, this)
    return tokenize.apply(this, parameters)
  }

  for (const source of sources) processor.parse(source)
  table.tokenize = tokenize
  const size = [...readers.values()].reduce((sum, it) => sum + it.now().offset, 0)
  return size / sources.reduce((sum, {length}) => sum + length, 0)
}
