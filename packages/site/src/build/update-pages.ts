import {join} from 'node:path'
import type {Task} from '@emdd/util/tasks'
import type {Digests} from '../files/digests.js'
import {textOfReference} from '../links/check.js'
import type {Page} from '../pages/page.js'
import {isText, unfinishedOf} from '../pages/plan.js'
import {fillReferences, fillReferencesInText} from '../render/references.js'
import {hasErrors} from '../sources/findings.js'
import type {Theme} from '../theme/theme.js'
import type {CachedPage} from './cache.js'
import {Inputs} from './inputs.js'
import {type Progress, renderAll} from './render-all.js'
import type {Setting} from './setting.js'

interface Options {
  /** By their output paths. */
  cached: ReadonlyMap<string, CachedPage>
  digests: Digests
  /** Keep even the pages that ran code, if their tracked inputs are unchanged. */
  keepsVolatile: boolean
  onProgress: Progress | undefined
  /** The theme needs the titles that pages turn out to have. */
  themeFor(all: ReadonlyMap<string, CachedPage>): Theme | undefined
}

/** Stage each page that is out of date. Gives all pages by their output paths, and how many were rendered. */
export function* updatePages(
  setting: Setting,
  {cached, digests, keepsVolatile, onProgress, themeFor}: Options
): Task<{all: Map<string, CachedPage>; rendered: number; theme: Theme | undefined}> {
  const {site, staging} = setting
  // Two pages with one output are an error. The same one has to stand for both, cached or not.
  const pages = [...new Map(setting.pages.map((it) => [it.output, it])).values()]
  const inputs = new Inputs(setting, digests)
  const all = new Map<string, CachedPage>()
  const fresh = new Set<Page>()

  function isCurrent(page: Page): boolean {
    const known = cached.get(page.output)
    return (
      known?.inputs.has(`file:${join(site.source, page.path)}`) === true &&
      (keepsVolatile || !known.uses.isVolatile) &&
      inputs.areUnchanged(known.inputs) &&
      digests.of(join(site.output, page.output)) === known.digest
    )
  }

  function* render(some: Page[]): Task<void> {
    for (const [index, rendering] of (yield* renderAll(some, setting, onProgress)).entries()) {
      const page = some[index] as Page
      all.set(page.output, {...rendering, inputs: inputs.of(page, rendering.uses), texts: []})
      fresh.add(page)
    }
  }

  const recordOf = ({output}: Page) => all.get(output) as CachedPage
  const textsOf = (page: Page) => recordOf(page).references.map((it) => textOfReference(it, all))

  // This also fixes their order, which is that of the messages.
  for (const {output} of pages) all.set(output, cached.get(output) as CachedPage)
  yield* render(pages.filter((page) => !isCurrent(page)))
  const theme = themeFor(all)
  const retitle = () => {
    for (const page of theme ? pages : []) recordOf(page).title = theme?.titleOf(page) ?? ''
  }

  retitle()
  if ([...fresh].some((page) => hasErrors(recordOf(page).findings)))
    return {all, rendered: fresh.size, theme}

  function isOutdated(page: Page): boolean {
    const {body, frame, texts} = recordOf(page)
    return (
      (body && frame !== theme?.digestOf(page)) ||
      textsOf(page).some((it, index) => it !== texts[index])
    )
  }

  // No title or text of a target depends on a reference, so a second round is the last.
  yield* render(pages.filter((page) => !fresh.has(page) && isOutdated(page)))
  retitle()

  for (const page of fresh) {
    const record = recordOf(page)
    if ((record.references.length === 0 && !record.body) || hasErrors(record.findings)) continue
    record.texts = textsOf(page)
    record.frame = theme?.digestOf(page)
    const whole =
      theme && record.body
        ? theme.finish(staging.read(unfinishedOf(page)), page)
        : staging.read(page.output)
    const fill = isText(page) ? fillReferencesInText : fillReferences
    record.digest = staging.write(
      page.output,
      record.texts.length > 0 ? fill(whole, record.texts) : whole
    )
  }

  return {all, rendered: fresh.size, theme}
}
