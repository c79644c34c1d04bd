import {readFileSync} from 'node:fs'
import {type Hooks, hooks, type Resolution} from 'remark-emdd/internal'
import {VFile} from 'vfile'
import {readerOf} from '../pipeline/processor.js'
import {toFile} from '../pipeline/source.js'
import {readSettings} from '../settings/settings.js'

/** A plugin for each template that a document declares. None of its other calls runs. */
export function pluginsOfTemplates(path: string): object[] {
  let resolution: Resolution | undefined
  const own: Hooks = {
    beforeCalls(it) {
      resolution = it
    },
    runs: ({node}) => node.name === 'template',
    resultsStayRaw: true
  }
  const reader = readerOf(readSettings({[hooks]: own}))
  const file = new VFile({path, value: readFileSync(path)})

  try {
    reader.runSync(reader.parse(toFile(file, {})), file)
  } catch (cause) {
    const error = file.messages.find((it) => it.fatal)
    throw error ? new Error(`in line ${error.line}: ${error.reason}`, {cause}) : cause
  }

  const plugins = Array.from(resolution?.templates.values() ?? [], ({name, written, origin}) => ({
    name,
    template: written,
    [hooks]: {origin}
  }))
  if (plugins.length > 0) return plugins
  const [warning] = file.messages
  const hint = warning
    ? `In line ${warning.line}: ${warning.reason}`
    : 'Write `@template(name="…")` above a fence.'
  throw new Error(`it declares no template. ${hint}`)
}
