import {removeSecret, Sanitizer, schemaIn} from '@emdd/util/html'
import {sanitizeMarkdown} from '@emdd/util/mdast'
import type {Root} from 'mdast'
import {visit} from 'unist-util-visit'
import type {VFile} from 'vfile'
import {signComponents} from './components.js'

interface Options {
  schema: Sanitizer['schema']
  components: readonly string[] | undefined
}

/** For the formats that never become hast. */
export function remarkSanitize({schema, components}: Options) {
  return (given: Root, file: VFile): Root => {
    const {tree, allowed} = signComponents(given, components)
    const sanitizer = new Sanitizer(schemaIn(file, schema), allowed)
    sanitizeMarkdown(tree, sanitizer)
    sanitizer.warn(file)
    if (allowed) removeSecret(tree, allowed.secret)

    // In TeX this space means nothing, and it keeps `a<b>c` from being a tag to a reader without math.
    visit(tree, (node) => {
      if (node.type === 'math' || node.type === 'inlineMath')
        node.value = node.value.replace(/<(?=[a-z/!?])/gi, '< ')
    })

    // A reader that knows no front matter would take markup in it for its own.
    for (const node of tree.children) {
      if (node.type !== 'yaml' || !/[<[\\]|links|scripts|meta/.test(node.value)) continue
      const lines = Object.entries(file.data.docArgs ?? {}).map((entry) =>
        entry.map(inertJson).join(': ')
      )
      node.value = lines.join('\n')
    }

    return tree
  }
}

function inertJson(value: unknown): string {
  const escapeString = (string: string) =>
    string.replace(/[<[\]]/g, (it) => `\\u00${it.charCodeAt(0).toString(16)}`)
  return (JSON.stringify(value) ?? 'null').replace(/"(?:\\.|[^"\\])*"/g, escapeString)
}
