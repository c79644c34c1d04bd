import type {Root} from 'mdast'
import {toMarkdown} from 'mdast-util-to-markdown'
import {Sanitizer, sanitizeMarkdown} from 'remark-emdd/internal'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

type Schema = Sanitizer['schema']

const mostRounds = 5

export function remarkWrite(this: Processor, {schema}: {schema: Schema | undefined}): undefined {
  const write = (tree: Root) =>
    toMarkdown(tree, {
      bullet: '-',
      ...this.data('settings'),
      extensions: this.data('toMarkdownExtensions')
    })

  this.compiler = (tree) => {
    let text = write(tree as Root)

    // What counts is how the text will be read, and not every tree reads back as itself.
    for (let round = 0; schema; round++) {
      const again = this.parse({value: text, data: {emddNested: 'generated'}}) as Root
      const sanitizer = new Sanitizer(schema)
      sanitizeMarkdown(again, sanitizer)
      if (sanitizer.removed.size === 0) break
      if (round === mostRounds)
        throw new Error('This document cannot be written as Markdown that is safe')
      text = write(again)
    }

    return text
  }
}

/** For the formats that never become hast. */
export function remarkSanitize({schema}: {schema: Schema}) {
  return (tree: Root, file: VFile): undefined => {
    const sanitizer = new Sanitizer(schema)
    sanitizeMarkdown(tree, sanitizer)
    sanitizer.warn(file)

    // A reader that knows no front matter would take markup in it for its own.
    for (const node of tree.children) {
      if (node.type !== 'yaml' || !/[<[\\]|links|scripts|meta/.test(node.value)) continue
      const lines = Object.entries(file.data.docArgs ?? {}).map((entry) =>
        entry.map(inertJson).join(': ')
      )
      node.value = lines.join('\n')
    }
  }
}

function inertJson(value: unknown): string {
  const escapeString = (string: string) =>
    string.replace(/[<[\]]/g, (it) => `\\u00${it.charCodeAt(0).toString(16)}`)
  return (JSON.stringify(value) ?? 'null').replace(/"(?:\\.|[^"\\])*"/g, escapeString)
}
