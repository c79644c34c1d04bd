import {resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {type Options, render} from '@emdd/core'
import {HostPage} from '@emdd/core/internal/node'
import type {Options as RemarkOptions} from 'remark-emdd'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import type {Plugin, ViteDevServer} from 'vite'
import {withFreshImports, withTheirImports} from './imports.js'
import {ReadFiles} from './read-files.js'

interface Renderer {
  render(content: string, page?: {fileURL?: URL; frontmatter?: unknown}): Promise<unknown>
}

/** The parts of Astro's configuration and hooks that are used. */
interface Config {
  cacheDir: URL
  /** Astro 5 has no processor to choose. */
  markdown: {processor?: {options: object; createRenderer(shared: never): Promise<Renderer>}}
}

interface Setup {
  config: Config
  logger: {warn(message: string): void}
  updateConfig(config: object): unknown
}

interface ServerSetup {
  server: unknown
  refreshContent?(options: object): Promise<void>
}

export interface Integration {
  name: string
  hooks: {
    'astro:config:setup'(setup: Setup): void
    'astro:config:done'(done: {config: Config}): void
    'astro:server:setup'(setup: ServerSetup): void
  }
}

type Expand = (body: string, path: string | undefined, frontMatter?: unknown) => Promise<HostPage>

/** Expand Astro's Markdown and MDX before it reads them, show the warnings, and render a page again when what it read changes. */
export default function emdd(
  given?: (RemarkOptions & Omit<Options, 'to' | 'from'>) | null
): Integration {
  const {resolve: _resolve, placeholders: _placeholders, ...options} = given ?? {}
  let server: ViteDevServer | undefined
  let record: ReadFiles
  let logger: Setup['logger']
  /** Astro keeps rendered collections until its configuration changes, and this is a part of that. */
  const stamp = {files: '', options}
  const expanding = withFreshImports({...options, to: 'expanded'} as const, () => server)

  const expand: Expand = async (body, path, frontMatter) => {
    const page = new HostPage(body, path, frontMatter)

    try {
      await render(page.file, expanding)
      return page
    } catch (error) {
      throw page.errorOf(error)
    } finally {
      const read = withTheirImports(page.file.data.dependencies ?? [], server)
      if (path) record.note(resolve(path), read)
      server?.watcher.add(read)
      for (const warning of page.warnings) logger.warn(warning)
    }
  }

  function configure(setup: Setup): void {
    logger = setup.logger
    record = new ReadFiles(setup.config.cacheDir)
    stamp.files = record.digest()
    setup.updateConfig({vite: {plugins: [mdxPlugin(expand)]}})
    if (!setup.config.markdown.processor)
      setup.updateConfig({markdown: {remarkPlugins: [[remarkExpandFirst(expand), stamp]]}})
  }

  /** By now no other integration will replace it. */
  function wrapProcessor({
    config: {
      markdown: {processor}
    }
  }: {
    config: Config
  }): void {
    if (!processor) return
    const createRenderer = processor.createRenderer.bind(processor)
    Object.assign(processor.options, {emdd: stamp})

    processor.createRenderer = async (shared) => {
      const renderer = await createRenderer(shared)

      async function renderPage(...[content, page]: Parameters<Renderer['render']>) {
        const path = page?.fileURL && fileURLToPath(page.fileURL)
        return renderer.render((await expand(content, path, page?.frontmatter)).body, page)
      }

      return {...renderer, render: renderPage}
    }
  }

  function watch({server: vite, refreshContent}: ServerSetup): void {
    const own = vite as ViteDevServer
    server = own
    own.watcher.add(record.all())

    own.watcher.on('all', async (_, path) => {
      const readers = record.readersOf(resolve(path))
      if (readers.length === 0) return
      for (const changed of [path, ...readers])
        own.moduleGraph.onFileChange(changed.replaceAll('\\', '/'))
      stamp.files = record.digest()
      // Astro shows the error when the page is asked for.
      await refreshContent?.({}).catch(() => {})
      own.ws.send({type: 'full-reload'})
    })
  }

  const hooks = {
    'astro:config:setup': configure,
    'astro:config:done': wrapProcessor,
    'astro:server:setup': watch
  }
  return {name: 'emdd', hooks}
}

function mdxPlugin(expand: Expand): Plugin {
  async function handler(code: string, id: string) {
    if (!id.endsWith('.mdx')) return undefined
    const {file, body} = await expand(code, id)
    return body === code ? undefined : {code: body, map: JSON.stringify(file.data.sourceMap)}
  }

  return {name: 'emdd:mdx', enforce: 'pre', transform: {order: 'pre', handler}}
}

/** Astro 5 offers only a place among its plugins, after smart punctuation and perhaps after Starlight's. */
function remarkExpandFirst(expand: Expand) {
  return function (this: Processor): undefined {
    const run = this.run.bind(this)

    function expandAndRun(
      tree: Parameters<typeof run>[0],
      file: VFile,
      done: (error?: Error) => undefined
    ) {
      if (file.extname === '.mdx') return run(tree, file, done)

      expand(String(file), file.path, Object(file.data.astro).frontmatter)
        .then(({body}) => {
          const isSame = body.trimStart() === String(file).trimStart()
          if (!isSame) file.value = body
          run(isSame ? tree : parse(file), file, done)
        })
        .catch(done)
    }

    const parse = this.parse.bind(this)
    Object.assign(this, {run: expandAndRun})
  }
}
