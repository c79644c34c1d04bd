import {createProcessor} from 'emdd'

/** How much text micromark is given to parse these documents, as a share of their size. */
export function micromarkShare(sources, options) {
  const processor = createProcessor(options).freeze()
  let size = 0
  // Added to one of the processor's own extensions, as another would send everything to micromark.
  const own = processor.data('fromMarkdownExtensions').at(-1)
  own.transforms = [
    ...(own.transforms ?? []),
    ({position}) => {
      size += position.end.offset
    }
  ]
  for (const source of sources) processor.parse(source)
  return size / sources.reduce((sum, {length}) => sum + length, 0)
}
