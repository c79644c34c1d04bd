import type {SiteOutline} from '@emdd/site/internal'
import {argumentOf, type Span} from 'remark-emdd/internal'
import {anchorsOf} from '../service/anchors.js'
import type {Snapshot} from '../service/snapshot.js'

interface Link {
  file: Snapshot
  span: Span
  url: string
  /** The page's own `include`, if the link is in another file. */
  call: Span | undefined
}

/** Adds to `files` the pages that the links lead to. */
export async function brokenLinks(
  page: Snapshot,
  site: SiteOutline,
  files: string[]
): Promise<Array<Link & {message: string}>> {
  const {path = '', language} = page
  const idsByPage = new Map<string, Map<string, string> | undefined>()
  const broken: Array<Link & {message: string}> = []

  for (const link of linksIn(page, undefined, new Set())) {
    const target = /@[\w.-]+\??;/.test(link.url)
      ? undefined
      : site.follow(link.url, path, link.file.path)
    const {source, anchor} = target ?? {}

    if (source && anchor && !idsByPage.has(source)) {
      const other = source === path ? page : language.files?.open(source, '')
      idsByPage.set(source, other && (await idsOf(other)))
    }

    if (source) files.push(source)
    const message = target?.fault(idsByPage.get(source ?? ''))
    if (message) broken.push({...link, message})
  }

  return broken
}

function linksIn(file: Snapshot, call: Span | undefined, seen: Set<string | undefined>): Link[] {
  if (seen.has(file.path)) return []
  seen.add(file.path)

  const ofCalls = file.names.heads.flatMap((head): Link[] => {
    const to = head.name.text === 'ref' ? argumentOf(head, 'to') : undefined
    if (to) return to.isExpression ? [] : [{file, span: head, url: to.text, call}]
    // Of an excerpt, the page has only some links.
    const isWhole =
      head.name.text === 'include' && !['as', 'lines', 'region'].some((it) => argumentOf(head, it))
    const part =
      isWhole && file.language.files?.open(argumentOf(head, 'src')?.text ?? '', file.path ?? '')
    return part ? linksIn(part, call ?? head, seen) : []
  })

  return [...file.outline.urls.map((span) => ({file, span, url: span.url, call})), ...ofCalls]
}

/** Nothing, if the page has code or a plugin, which could give any id. */
async function idsOf(page: Snapshot): Promise<Map<string, string> | undefined> {
  const known =
    /^(?:docArgs|docType|let|data|print|if|else|each|include|template|weave|slot|lit|toc|ref|math)$/
  if (
    page.names.heads.some(
      ({name}) => !known.test(name.text) && page.language.plugins.has(name.text)
    )
  )
    return undefined
  return new Map((await anchorsOf(page)).map(({id, label}) => [id, label]))
}
