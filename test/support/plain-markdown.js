import {isDeepStrictEqual} from 'node:util'
import remarkEmdd from 'emdd/remark'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import {unified} from 'unified'

/** Whether `remark-emdd` changes a document's tree, positions included, as parsed or as run. */
export function differsWithEmdd(source, gfm) {
  const without = unified()
    .use(remarkParse)
    .use(gfm ? [remarkGfm] : [])
  const withEmdd = without().use(remarkEmdd)
  const expected = without.parse(source)
  const parsed = withEmdd.parse(source)

  return (
    !isDeepStrictEqual(parsed, expected) ||
    !isDeepStrictEqual(withEmdd.runSync(parsed, source), expected)
  )
}
