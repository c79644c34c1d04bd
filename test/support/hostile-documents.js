import fc from 'fast-check'
import {fenced} from './site.js'

const urls = [
  'javascript:a()',
  'JaVa&#x53;cript:a()',
  ' java\tscript:a',
  'vbscript:a',
  'data:text/html,<script>a</script>'
]
const pieces = [
  ...urls.flatMap((url) => [
    url,
    `[a](${url})`,
    `![a](<${url}>)`,
    `<${url}>`,
    `\n\n[r]: ${url}\n\n`,
    `<a href="${url}">`
  ]),
  '<script>a()</script>|<script>|</script>|<scr|ipt>|<img src=a onerror=b>|<b onclick="a">|</b>|<svg onload=a>|<iframe srcdoc="a">'.split(
    '|'
  ),
  '<style>|</style>|<math><mtext><table><mglyph>|<noscript>|</noscript>|<textarea>|</textarea>|<template>|<form action=javascript:a>'.split(
    '|'
  ),
  '<div>|</div>|<p title="|">|"|\'|<|>|<!--|-->|--!>|<![CDATA[|]]>|<?| onclick=a |<a href=|<base href=a>|<meta http-equiv=refresh>'.split(
    '|'
  ),
  '\n|\n\n|\n\n| |`|\\|*|[r]|[|]|](|)|&lt;|$|\n$$\n|\n*[a]: |\n[^a]: |$\\href{javascript:a}{b}$|> |- |# |    |\n\n:::a{onclick=b #c}\nd\n:::\n\n|\n*[a]: "><b onclick=c>\n|a'.split(
    '|'
  )
].flat()

const payload = fc
  .array(fc.constantFrom(...pieces), {minLength: 1, maxLength: 6})
  .map((it) => it.join(''))
const json = JSON.stringify
const element = (tagName, properties) => ({type: 'element', tagName, properties, children: []})

const nodes = (text) => [
  {type: 'html', value: text},
  {type: 'link', url: text, title: text, children: [{type: 'text', value: text}]},
  {type: 'image', url: urls[0], alt: text},
  {type: 'code', lang: text, meta: text, value: text},
  {type: 'inlineCode', value: text},
  {type: 'heading', depth: `1 onclick=a ${text}`, children: []},
  {type: 'paragraph', data: {hName: 'script'}, children: [{type: 'text', value: text}]},
  {type: 'text', value: text, data: {hName: `b ${text}`}},
  {type: 'emphasis', data: {hProperties: {onClick: 'a', [text]: 'b'}}, children: []},
  {type: 'link', url: 'a', data: {hProperties: {href: urls[0]}}, children: []},
  {
    type: 'root',
    data: {
      hChildren: [
        {type: 'raw', value: text},
        element('script', {}),
        element('a', {href: [urls[0]]}),
        {type: 'comment', value: `-->${text}`}
      ]
    },
    children: []
  },
  {type: 'yaml', value: `a\n---\n${text}`}
]

const code = (body) => fenced('js()', body, 'js')
const weave = (format, body, value) =>
  `${fenced(`template(name="t" args="v" format="${format}")`, body)}\n${fenced('weave(name="t")', `v: ${json(value)}`)}`

/** A call that tries to give something that runs. */
export const hostileCall = fc
  .tuple(payload, payload, fc.nat())
  .chain(([a, b, pick]) =>
    fc.constantFrom(
      fenced('lit()', a),
      code(`return ${json(a)}`),
      code(`return [html(${json(a)}), md(${json(b)})]`),
      code(`return html\`<a href="\${${json(a)}}">\${md(${json(b)})}</a>\``),
      `${code(`context.a = ${json(a)}`)}\nA @js(expr="context.a"); b <i title="@js(expr='context.a');">`,
      `${code(`context.a = ${json(a)}`)}\n<div>@js(expr="context.a");</div>`,
      code(`return ${json(nodes(a)[pick % nodes(a).length])}`),
      code(`return ${json(nodes(b))}`),
      weave('html', `${a}@v|raw;@v;`, b),
      weave('markdown', `${a} [c](@v;) @v|raw;`, b)
    )
  )

/** Markup and calls that try to run in the reader's browser. With `trace`, code tries to write that file too. */
export function hostileDocument(trace) {
  const reachers = ['this', 'context', 'docArgs', 'args', 'file', 'html', 'html``', 'text(1)'].map(
    (it) =>
      code(`try { ${it}.__proto__.touched = 1; ${it}.constructor.constructor('return globalThis')().touched = 1
      ${it}.constructor.constructor('return process')().getBuiltinModule('fs').writeFileSync(${json(trace)}, '') } catch {}`)
  )
  const matter = payload.map(
    (it) =>
      `---\ntitle: ${json(it)}\nscripts: [a.js]\nlinks: [{href: ${json(it)}, onload: a}]\nmeta: [{http-equiv: refresh}]\n---\n`
  )
  const part = fc.oneof(
    payload,
    hostileCall,
    ...(trace ? [fc.constantFrom(...reachers, '@toc();')] : [])
  )
  return fc
    .tuple(fc.option(matter, {freq: 2, nil: ''}), fc.array(part, {minLength: 1, maxLength: 3}))
    .map(([head, parts]) => head + parts.join('\n\n'))
}
