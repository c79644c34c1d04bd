import type {Doc} from 'remark-emdd'
import type {DeclaredTemplate, Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Page, Place, Reference} from '../pages/page.js'
import type {Notice} from '../sources/notice.js'
import type {PageLinks} from './page-links.js'

/** What is gathered while one page is rendered. */
export interface PageState {
  page: Page
  /** As messages name it. */
  file: string
  /** The names of its components, any of which a template may come to have. */
  components: Set<string>
  links: PageLinks
  references: Reference[]
  /** That of the page, then that of its layout. */
  resolutions: Resolution[]
  notices: Notice[]
  listsPages: boolean
  ranCode: boolean
  diagram?: Place | undefined
  layout?: Layout
}

/** A template that is filled after the page's content is rendered. */
export interface Layout {
  name: unknown
  /** For one that no document declares. */
  template?: DeclaredTemplate
  title: string
  content: string
  needsContent: boolean
}

export const states = new WeakMap<VFile, PageState>()

export function stateOf({file}: Pick<Doc, 'file'>): PageState {
  const state = states.get(file)
  if (!state) throw new TypeError('This plugin works only in a site')
  return state
}
