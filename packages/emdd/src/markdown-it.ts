import {type Options as RenderOptions, renderSync} from '@emdd/core'
import {HostPage} from '@emdd/core/internal/node'

export type Options = Omit<RenderOptions, 'to' | 'from'>

/** What VitePress and Eleventy tell of a page. */
interface Environment {
  path?: unknown
  realPath?: unknown
  frontmatter?: unknown
  /** VitePress renders a page again when one of these changes. */
  includes?: unknown
  page?: {inputPath?: unknown}
}

interface State {
  src: string
  inlineMode: boolean
  env: Environment | undefined
}

/** The parts of markdown-it that are used. */
interface MarkdownIt {
  options: {html?: boolean | undefined}
  core: {ruler: {before(rule: string, name: string, run: (state: State) => void): unknown}}
}

/** A plugin for markdown-it, which expands a page's calls and placeholders before that reads it. */
export default function emdd(md: MarkdownIt, options?: Options | null): void {
  /** By page, as a host may render one several times. */
  const lastWarnings = new Map<string | undefined, string>()

  md.core.ruler.before('normalize', 'emdd', (state) => {
    // Other plugins render parts of a page in this mode, and those are expanded already.
    if (state.inlineMode) return
    const {realPath, path: given, page: data, frontmatter, includes} = state.env ?? {}
    const path = [realPath, given, data?.inputPath].find((it) => typeof it === 'string')
    const page = new HostPage(state.src, path, frontmatter)

    try {
      renderSync(page.file, {...options, to: 'expanded'})
    } catch (error) {
      throw page.errorOf(error)
    } finally {
      if (Array.isArray(includes)) includes.push(...(page.file.data.dependencies ?? []))
      const warnings = page.warnings.join('\n')
      if (warnings && (!path || warnings !== lastWarnings.get(path))) console.warn(warnings)
      if (path) lastWarnings.set(path, warnings)
    }

    if (!md.options.html && countTags(page.body) > countTags(state.src))
      console.warn(
        `${path ?? 'emdd'}: A call or a value gave HTML, which markdown-it shows as text. Give it the option \`html: true\`.`
      )
    // Where HTML is off, the comment that keeps an address from being a link would show.
    state.src = md.options.html ? page.body : page.body.replaceAll('<!---->', '')
  })
}

function countTags(text: string): number {
  return text.match(/<\/[a-z]/gi)?.length ?? 0
}
