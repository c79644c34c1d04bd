import {copySpellings} from '@emdd/util/values'
import {localeOf} from '../config/locales.js'
import type {Site} from '../config/site.js'
import type {Page} from '../pages/page.js'
import {isListed, urlOf} from '../pages/plan.js'
import type {PageState} from './state.js'

/** What `js` has as `site`. It is shared, so no page may change it. */
export function siteVariable(
  site: Site,
  pages: Page[],
  current: () => Pick<PageState, 'page' | 'listsPages' | 'resolutions'> | undefined
): object {
  const {base, origin, configuration} = site
  const entryOf = ({path, output, title, docArgs}: Page) =>
    frozen({url: urlOf(output, site), path, title, docArgs: structuredClone(docArgs)})
  let entries: object[] | undefined

  return Object.freeze({
    title: configuration.title,
    origin,
    base,
    get lang() {
      return localeOf(current()?.page.output ?? '', site.locales).lang
    },
    get page() {
      const state = current()
      const entry = state && entryOf(state.page)
      spellAs(state?.resolutions.at(-1)?.docArgs, entry?.docArgs)
      return entry
    },
    // A new list each time, so that it can be sorted in place.
    get pages() {
      const state = current()
      if (state) state.listsPages = true
      entries ??= pages.filter((it) => isListed(it, site)).map(entryOf)
      return [...entries]
    }
  })
}

/** A clone has lost the spelling of its numbers. */
function spellAs(original: unknown, clone: unknown): void {
  if (typeof original !== 'object' || typeof clone !== 'object' || !original || !clone) return
  copySpellings(original, clone)
  for (const [key, member] of Object.entries(clone)) spellAs(Reflect.get(original, key), member)
}

function frozen<Value>(value: Value): Value {
  if (typeof value !== 'object' || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value
  for (const member of Object.values(Object.freeze(value) ?? {})) frozen(member)
  return value
}
