import {escapeHtml, isUnsafeUrl, textOfHtml} from '@emdd/util/html'
import {isRecord, mapStrings} from '@emdd/util/values'

type Members = Record<string, unknown>

export function isHome({hero, features, layout}: Members): boolean {
  const hasHero = isRecord(hero) && ['name', 'title', 'text', 'tagline'].some((it) => hero[it])
  return hasHero || (layout === 'home' && recordsIn(features).length > 0)
}

export function nameOfHero(docArgs: Members): unknown {
  const {hero} = docArgs
  return isHome(docArgs) && isRecord(hero) ? (hero.name ?? hero.title ?? hero.text) : undefined
}

/** A home page's opening. */
export function heroOf({hero, features}: Members, hasTitle: boolean): string {
  const cards = recordsIn(features).map(cardOf).join('\n')
  const list = cards && `<ul class="emdd-features">\n${cards}\n</ul>\n`
  if (!isRecord(hero)) return list

  const names = [
    element('span class="emdd-name"', textOf(hero.name ?? hero.title)),
    element('span', textOf(hero.text))
  ]
  const actions = recordsIn(hero.actions).flatMap(({text, link, theme, variant}, index) => {
    const style = theme ?? variant ?? (index === 0 ? 'brand' : 'alt')
    const main = style === 'brand' || style === 'primary' ? ' class="emdd-main"' : ''
    return (urlOf(link) && element(`a${main} href="${urlOf(link)}"`, textOf(text))) || []
  })
  const lines = [
    element(hasTitle ? 'p class="emdd-title"' : 'h1 class="emdd-title"', names.join(' ').trim()),
    element('p class="emdd-tagline"', textOf(hero.tagline)),
    element('p class="emdd-actions"', actions.join('\n'))
  ]
  return `<div class="emdd-hero">\n<div>${lines.join('\n')}</div>\n${imageOf(hero.image)}</div>\n${list}`
}

/** For a generator whose texts may hold HTML. An icon that is a drawing stays one. */
export function withoutTags({hero, features}: Members): Members {
  const plain = (text: string) =>
    /^\s*<svg/.test(text) || !/<[a-z]|&\w+;/.test(text)
      ? text
      : textOfHtml(text.replace(/<br\b/g, ' $&'))
  return mapStrings({hero, features}, plain) as Members
}

function cardOf({icon, title, details, description, link, linkText}: Members): string {
  const href = urlOf(link)
  const name = href ? element(`a href="${href}"`, textOf(title) || textOf(linkText)) : textOf(title)
  // Markup stays text, which for a drawing would be no icon.
  const sign = isRecord(icon) ? imageOf(icon) : String(icon).startsWith('<') ? '' : textOf(icon)
  return `<li>${element('span class="emdd-icon" aria-hidden="true"', sign)}${element('h2', name)}${element('p', textOf(details ?? description))}</li>`
}

function imageOf(image: unknown): string {
  const {src, file, light, dark, alt} = isRecord(image) ? image : ({src: image} as Members)
  const tag = (source: unknown, more = '') => {
    const url = urlOf(isRecord(source) ? source.src : source)
    return url && `<img${more} src="${url}" alt="${textOf(alt)}">`
  }

  return light && dark
    ? tag(light, ' class="emdd-light"') + tag(dark, ' class="emdd-dark"')
    : tag(src ?? file ?? light ?? dark)
}

function element(startTag: string, html: string): string {
  return html && `<${startTag}>${html}</${startTag.split(' ')[0]}>`
}

function recordsIn(list: unknown): Members[] {
  return Array.isArray(list) ? list.filter(isRecord) : []
}

function textOf(value: unknown): string {
  return ['string', 'number'].includes(typeof value) ? escapeHtml(String(value).trim()) : ''
}

function urlOf(value: unknown): string {
  return typeof value === 'string' && !isUnsafeUrl(value) ? textOf(value) : ''
}
