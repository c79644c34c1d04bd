import type {Doc} from 'remark-emdd'
import type {Resolution} from 'remark-emdd/internal'
import type {VFile} from 'vfile'
import type {Notice, Reference} from '../pages/page.js'
import type {PageLinks} from './page-links.js'

/** What is gathered while one page is rendered. */
export interface PageState {
  links: PageLinks
  references: Reference[]
  /** That of the page, then that of its layout. */
  resolutions: Resolution[]
  notices: Notice[]
  listsPages: boolean
  ranCode: boolean
  layout?: {name: unknown; title: string; content: string}
}

export const states = new WeakMap<VFile, PageState>()

export function stateOf({file}: Pick<Doc, 'file'>): PageState {
  const state = states.get(file)
  if (!state) throw new TypeError('This plugin works only in a site')
  return state
}
