import type {ThemeSettings} from '@emdd/core/internal'
import type {VFile} from 'vfile'
import type {Site} from '../config/site.js'
import type {Opening, Page, Rendering} from '../pages/page.js'
import type {PageLinks} from './page-links.js'
import type {Surroundings} from './surroundings.js'

type DocArgs = Page['docArgs']

/** What a theme does while a page is rendered, when nothing is known of the other pages. */
export interface PageTheme {
  labelsAndColorsFor(page: Page, site: Site): ThemeSettings
  /** Whether the arguments describe a home page. */
  isHome(docArgs: DocArgs): boolean
  /** A home page's title, if it has no argument `title`. */
  nameOfHero(docArgs: DocArgs): unknown
  /** `staged` is kept until the theme can finish the page. */
  bodyFor(content: string, page: RenderedPage): NonNullable<Rendering['body']> & {staged: string}
}

export interface RenderedPage {
  page: Page
  site: Site
  docArgs: DocArgs
  opening: Opening
  links: PageLinks
  file: VFile
  /** The whole page before its body, and after it. */
  shell: [string, string]
  surroundings: Surroundings
}
