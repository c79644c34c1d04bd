// The documents that the manual shows, for its links to the playground and for its tests.

import {basename, dirname} from 'node:path'
import {deflateSync} from 'node:zlib'

export const fileNameOf = ({meta}) => /title="(.+?)"/.exec(meta ?? '')?.[1]

/** Each `emdd` fence that is a whole document, with the page's files that it names. */
export function examplesIn({children}) {
  const files = children.filter(fileNameOf).map((it) => [fileNameOf(it), `${it.value}\n`])

  return children
    .filter(({lang, meta}) => lang === 'emdd' && meta !== 'partial')
    .map((node) => ({
      node,
      files: Object.fromEntries(files.filter(([name]) => node.value.includes(name)))
    }))
}

/** A remark plugin that puts a link under each. `packages/playground/src/link.ts` reads it. */
export function linkToPlayground() {
  return (tree, {path}) => {
    for (const {node, files} of examplesIn(tree)) {
      const page = `${basename(dirname(path))}/${basename(path, '.md')}.html`
      const packed = [`${node.value}\n`, JSON.stringify(files)].map((it) =>
        deflateSync(it).toString('base64url')
      )
      const url = `../playground/index.html?from=${page}#gfm/${packed.join('/')}`
      const link = {type: 'link', url, children: [{type: 'text', value: 'Open in the playground'}]}
      tree.children.splice(tree.children.indexOf(node) + 1, 0, {
        type: 'paragraph',
        children: [link]
      })
    }
  }
}
