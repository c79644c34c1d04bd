import {join} from 'node:path'
import {fileURLToPath, pathToFileURL} from 'node:url'
import {buildSync} from 'esbuild'
import {expect, test} from 'vitest'
import {cwd} from '../support/command.js'
import {fenced} from '../support/site.js'

const contents = `
  export {unified} from 'unified'
  export {default as parse} from 'remark-parse'
  export {default as emdd} from 'emdd/safe'
  export {default as mdx} from 'remark-mdx'
  export {default as toHast} from 'remark-rehype'
  export {default as toHtml} from 'rehype-stringify'
  export {default as toMarkdown} from 'remark-stringify'`

async function bundle(minify) {
  const outfile = join(cwd, `${minify}.mjs`)
  const resolveDir = fileURLToPath(new URL('.', import.meta.url))
  const conditions = ['worker']
  buildSync({
    stdin: {contents, resolveDir},
    bundle: true,
    format: 'esm',
    conditions,
    minify,
    outfile
  })
  return import(pathToFileURL(outfile))
}

const results = `${fenced('lit()', 'a <b>b</b> c')}\n${fenced('lit()', '<pre>\n\nd</pre>')}`
const chart = '@Chart(title="Pears");'

function outputsOf({unified, parse, emdd, mdx, toHast, toHtml, toMarkdown}) {
  const start = () =>
    unified()
      .use(parse)
      .use(emdd, {components: ['Chart']})
  const treeOf = (processor, source) => processor.runSync(processor.parse(source), source)
  const html = start().use(toHast).use(toHtml)

  return {
    tree: treeOf(start().use(toHast), results),
    html: String(html.processSync(results)),
    ofCopy: String(html().processSync(results)),
    mdx: String(start().use(mdx).use(toMarkdown).processSync(chart)),
    chart: String(html.processSync(chart)),
    chartBesideMdx: String(start().use(mdx).use(toHast).use(toHtml).processSync(chart))
  }
}

test('a minified pipeline gives what it gives with its names', async () => {
  const [named, minified] = [await bundle(false), await bundle(true)]
  expect([named.toHast.name, minified.toHast.name === named.toHast.name]).toEqual([
    'remarkRehype',
    false
  ])
  const outputs = outputsOf(minified)
  expect(outputs).toEqual(outputsOf(named))

  expect(outputs.tree.children.map((it) => it.tagName ?? it.type).join()).toBe(
    'text,b,text,text,pre'
  )
  expect(outputs.tree.children.at(-1).children[0].value).toBe('\nd')
  expect(outputs.html).toBe('a <b>b</b> c\n<pre>\n\nd</pre>')
  expect(outputs.ofCopy).toBe(outputs.html)
  expect(outputs.mdx).toBe('<Chart title={"Pears"} />\n')
  expect(outputs.chart).toContain('data-component="Chart"')
  expect(outputs.chartBesideMdx).toBe(outputs.chart)
})
