import type {Task} from '@emdd/util/tasks'
import {brandAssets, projectAssets, referredAssets} from '../links/assets.js'
import {checkLinks, textOfReference} from '../links/check.js'
import type {History} from '../pages/history.js'
import {redirectPages} from '../publish/redirects.js'
import {fillReferences} from '../render/references.js'
import {Renderer} from '../render/renderer.js'
import {type Finding, hasErrors} from '../sources/findings.js'
import {pageTheme} from '../theme/body.js'
import type {MadePage} from '../theme/made-pages.js'
import {checkAnchorsOfNavigation} from '../theme/page-finder.js'
import type {Theme} from '../theme/theme.js'
import type {CachedPage} from './cache.js'
import {noticesOfFiles, warnOfNotices} from './notices.js'
import {listOtherFiles, type OtherFile} from './other-files.js'
import {pageLists} from './page-lists.js'
import type {SitePlan} from './plan-site.js'
import type {Setting} from './setting.js'

interface Rendered {
  plan: SitePlan
  all: ReadonlyMap<string, CachedPage>
  theme: Theme | undefined
  history: History
}

/** The files beside the pages. With them all known, links are checked, whatever has failed so far. */
export function* checkedFiles(
  setting: Setting,
  rendered: Rendered,
  findings: Finding[]
): Task<Map<string, OtherFile>> {
  const {site} = setting
  const {plan, all: pages, theme} = rendered
  const {files: paths, listed, fromPublic, readmes} = plan
  const sources = new Set(paths)
  const finished = new Map<MadePage, string>()

  const {files: others, made} = listOtherFiles(
    {
      assets: site.configuration.src?.copyFilesOfType
        ? listed
        : referredAssets(pages, listed, sources, site),
      fromPublic,
      fromElsewhere: new Map([...brandAssets(site), ...projectAssets(pages, site)]),
      theme,
      listsOf: (made) => pageLists(setting, {...rendered, made}),
      contentOf: (page) => finished.get(page) ?? ''
    },
    setting,
    findings
  )
  const contents = {
    pages,
    sources,
    files: new Set(others.keys()),
    copies: theme?.copies ?? new Map()
  }

  for (const [path, html] of redirectPages(setting, contents, findings)) {
    others.set(path, {content: () => html})
    contents.files.add(path)
  }

  const included = new Set([...pages.values()].flatMap(({uses}) => uses.files))
  const notices = [
    ...noticesOfFiles(paths, site, included),
    ...[...pages.values()].flatMap((it) => it.notices)
  ]
  const ofNavigation = checkAnchorsOfNavigation({...setting, readmes, files: paths}, contents)
  for (const list of [
    theme?.findings ?? [],
    ofNavigation,
    checkLinks(contents),
    warnOfNotices(notices, site)
  ])
    for (const finding of list) findings.push(finding)
  if (!theme || hasErrors(findings)) return others
  const renderer = new Renderer(setting, pageTheme, setting.staging)

  for (const page of made) {
    const {output, title} = page
    const own = {path: output, output, title, docArgs: {title}, isBare: false}
    const {surroundings, references} = yield* renderer.surround(own, findings)
    if (!surroundings) break
    const texts = references.map((it) => textOfReference(it, pages))
    finished.set(page, fillReferences(theme.finishMade(page, surroundings), texts))
  }

  return others
}
