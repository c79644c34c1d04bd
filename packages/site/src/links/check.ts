import {posix} from 'node:path'
import {slugAsInVitePress} from '@emdd/util/html'
import {didYouMean} from '@emdd/util/messages'
import {pageExtension} from '../files/paths.js'
import type {Link, Reference, Rendering} from '../pages/page.js'
import {indexName} from '../pages/plan.js'
import {type Finding, hasErrors} from '../sources/findings.js'

/** All that a link can lead to, by its path in the output folder. */
export interface Contents {
  pages: ReadonlyMap<string, Rendering>
  files: ReadonlySet<string>
  /** The page that each of some of those files is a copy of. */
  copies: ReadonlyMap<string, string>
  /** The source files, copied or not. */
  sources: ReadonlySet<string>
}

/** The file that a server gives for a path. */
export function fileAt(path: string, has: (path: string) => boolean): string | undefined {
  if (has(path)) return path
  const index = posix.join(path, indexName)
  return has(index) ? index : undefined
}

export function textOfReference(
  {path, anchor, written}: Reference,
  pages: Contents['pages']
): string {
  const page = pages.get(fileAt(path, (it) => pages.has(it)) ?? '')
  const text = anchor ? page?.anchors.get(anchor) : ''
  return page && text !== undefined ? text || page.title : written
}

export function checkLinks(contents: Contents): Finding[] {
  return [...contents.pages.values()].flatMap(({links}) =>
    links.flatMap((link) => {
      const reason = faultOf(link, contents)
      return reason
        ? link.places.map((at) => ({...at, fatal: false, ruleId: 'broken-link', reason}))
        : []
    })
  )
}

export function faultOf(
  {path, anchor, written}: Omit<Link, 'places'>,
  {
    pages,
    files,
    copies,
    sources
  }: Omit<Contents, 'pages'> & {pages: ReadonlyMap<string, Pick<Rendering, 'anchors' | 'findings'>>}
): string | undefined {
  const found = fileAt(path, (it) => pages.has(it) || files.has(it))

  if (found !== undefined) {
    const page = pages.get(copies.get(found) ?? found)
    const anchors = page && !hasErrors(page.findings) ? page.anchors : undefined
    // Browsers know these without an id.
    if (!anchors || anchors.has(anchor) || /^(?:top$|:~:|$)/i.test(anchor)) return undefined
    return `\`${written}\` leads nowhere: that page has no id \`${anchor}\`.${adviceOn(anchor, anchors)}`
  }

  const lead = `\`${written}\` leads nowhere`
  if (/^\.\.(?:\/|$)/.test(path)) return `${lead}: it lies outside the site.`

  if (sources.has(path)) {
    const type = posix.extname(path).slice(1)
    return `${lead}: that file is not copied. Add \`"${type}"\` to \`src.copyFilesOfType\`.`
  }

  const isToSource = pageExtension.test(written.replace(/[?#].*/, ''))
  const unpublished = ['.md', '.emdd', '.markdown']
    .map((it) => path.replace(/\.html$/, it))
    .find((it) => sources.has(it))
  if (unpublished && isToSource)
    return `${lead}: \`${unpublished}\` is not published. It is a draft, has a name that starts with \`_\`, or makes other pages with \`forEach\`.`

  const stem = path.replace(/\.html$/, '')
  const unread = [`${stem}.mdx`, `${stem}/index.mdx`].find((it) => sources.has(it))
  if (unread) return `${lead}: \`${unread}\` is MDX, which is read only with \`compat\`.`

  const twin = [path.normalize('NFC'), path.normalize('NFD')].find(
    (it) => pages.has(it) || sources.has(it)
  )
  if (twin)
    return `${lead}: the name of \`${twin}\` has its accents composed in another way. Rename that file.`

  const isForPage = isToSource || path.endsWith('.html') || !posix.extname(path)
  return `${lead}: the site has no ${isForPage ? 'page' : 'file'} \`${path || indexName}\`.`
}

function adviceOn(anchor: string, anchors: Rendering['anchors']): string {
  const isOfVitePress = [...anchors.values()].some(
    (text) => text && slugAsInVitePress(text) === anchor
  )
  const hint = isOfVitePress ? " VitePress makes such ids, and so does `slugify: 'vitepress'`." : ''
  return didYouMean(anchor, anchors.keys()) + hint
}
