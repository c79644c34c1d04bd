import Markdoc from '@markdoc/markdoc'
import {createProcessor as createMdx} from '@mdx-js/mdx'
import {renderSync} from 'emdd'
import {createMarkdownExit} from 'markdown-exit'
import MarkdownIt from 'markdown-it'
import {marked} from 'marked'
import * as runtime from 'preact/jsx-runtime'
import renderPreact from 'preact-render-to-string'
import remarkGfm from 'remark-gfm'
import {markdownToHtml} from 'satteri'
import {pipelineWithoutEmdd} from '../test/support/pipelines.js'

const markdownIt = new MarkdownIt({html: true, linkify: true})
const markdownExit = createMarkdownExit({html: true, linkify: true})
const remark = pipelineWithoutEmdd({raw: true})

const markdocConfig = {
  functions: {
    double: {transform: ({0: n}) => n * 2},
    squares: {transform: ({0: n}) => [1, 2, 3].map((it) => it * it * n).join(', ')}
  },
  tags: {
    result: {render: 'p'},
    row: {
      attributes: {n: {type: Number}},
      selfClosing: true,
      transform: ({attributes}) =>
        new Markdoc.Tag('p', {class: 'row'}, ['Row ', new Markdoc.Tag('b', {}, [attributes.n])])
    }
  }
}

/** MDX compiles to a component, which has to be run and rendered to give HTML. */
function mdx(format) {
  const processor = createMdx({format, outputFormat: 'function-body', remarkPlugins: [remarkGfm]})

  return (source) => {
    const {default: Content} = new Function(String(processor.processSync(source)))(runtime)
    return renderPreact(runtime.jsx(Content, {}))
  }
}

/** Each takes Markdown and gives HTML. */
export const contenders = {
  emdd: (source) => String(renderSync(source)),
  'emdd, engine micromark': (source) => String(renderSync(source, {engine: 'micromark'})),
  remark: (source) => String(remark.processSync(source)),
  'markdown-it': (source) => markdownIt.render(source),
  'markdown-exit': (source) => markdownExit.render(source),
  marked: (source) => marked.parse(source),
  Markdoc: (source) =>
    Markdoc.renderers.html(Markdoc.transform(Markdoc.parse(source), markdocConfig)),
  MDX: mdx('md'),
  Sätteri: (source) => markdownToHtml(source).html
}

export const mdxWithExpressions = mdx('mdx')
