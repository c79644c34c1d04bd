// A codemod: renames a variable in a document and in the files that it includes.
// node rename-variable.js notes.md shop store
import {readFileSync, writeFileSync} from 'node:fs'
import {analyze} from 'emdd'

const [path, from, to] = process.argv.slice(2)
const {uses} = analyze({path, value: readFileSync(path)})
const editsByFile = new Map()

function edit({path, position: {start, end}}, text) {
  // A loop with no `as` declares `item`, and there is no name to replace.
  if (start.offset === end.offset) throw new Error(`Give the loop in line ${start.line} an \`as\``)
  const edits = editsByFile.get(path) ?? new Map()
  editsByFile.set(path, edits.set(start.offset, {end: end.offset, text}))
}

for (const use of uses) {
  // A template's argument is named by its weaves too, so it is left alone.
  if (use.name !== from || use.declaration?.call === 'template') continue
  edit(use, {key: `${to}: ${from}`, value: `${from}: ${to}`}[use.shorthand] ?? to)
  if (use.declaration) edit(use.declaration, to)
}

for (const [file, edits] of editsByFile) {
  let source = readFileSync(file, 'utf8')

  for (const [start, {end, text}] of [...edits].sort(([a], [b]) => b - a))
    source = source.slice(0, start) + text + source.slice(end)

  writeFileSync(file, source)
}
