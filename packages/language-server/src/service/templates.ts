import {argumentOf} from 'remark-emdd/internal'
import type {TemplateFacts} from './check.js'
import type {Snapshot} from './snapshot.js'

/** Those in the text as it stands, then those of included files and of the configuration. */
export async function templatesOf(snapshot: Snapshot): Promise<TemplateFacts[]> {
  const {path, names} = snapshot
  const own = names.declarations
    .filter(({kind}) => kind === 'template')
    .map(({text, head}) => ({
      name: text,
      args: argumentOf(head, 'args')?.text.match(/[^\s,]+/g) ?? [],
      format: argumentOf(head, 'format')?.text ?? 'html',
      path
    }))
  const {templates} = await snapshot.recentCheck()
  return [...own, ...templates.filter((it) => it.path === undefined || it.path !== path)]
}
