import {randomUUID} from 'node:crypto'
import {once} from 'node:events'
import {readFileSync, realpathSync, statSync} from 'node:fs'
import type {IncomingMessage, ServerResponse} from 'node:http'
import type {AddressInfo} from 'node:net'
import {join} from 'node:path'
import {decodeUrl} from '@emdd/util/html'
import {encodePath, foldersOf, isInside, wayTo} from '../files/paths.js'

export interface PreviewState {
  /** Unknown while the configuration cannot be read. */
  site?: {directory: string; base: string} | undefined
  /** Whether open pages are out of date. */
  hasChanged: boolean
  /** What a failed build has to say. */
  errors: string
}

export interface Preview {
  origin: string
  update(state: PreviewState): void
}

const eventsPath = '/.emdd-preview'
const notFound =
  '<!doctype html><meta charset="utf-8"><title>Not found</title><p>The site has no such page.</p>'

/** Serve a site's output folder on loopback, and tell its open pages of each build. */
export async function startPreview(port: number): Promise<Preview> {
  // Most builds serve nothing.
  const {createServer} = await import('node:http')
  const {default: send} = await import('send')
  const script = readFileSync(new URL('../browser/preview.js', import.meta.url))
  const listeners = new Set<ServerResponse>()
  let site: PreviewState['site']
  let news = {revision: randomUUID(), errors: ''}

  const tell = (listener: ServerResponse) => listener.write(`data: ${JSON.stringify(news)}\n\n`)

  function sendPage(response: ServerResponse, status: number, page: string | Buffer): void {
    const tag = `<script type="module" src="${eventsPath}.js?revision=${news.revision}"></script>\n`
    reply(response, status, 'text/html', Buffer.concat([Buffer.from(page), Buffer.from(tag)]))
  }

  function answer(request: IncomingMessage, response: ServerResponse): unknown {
    const {headers, method, url = ''} = request
    // Any other name is a page elsewhere that has pointed its own domain at this machine.
    if (!/^(?:(?:[\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i.test(headers.host ?? ''))
      return reply(response, 403, 'text/plain', 'This preview answers only to localhost.\n')
    if (method !== 'GET' && method !== 'HEAD')
      return response.writeHead(405, {allow: 'GET, HEAD'}).end()

    const [path = ''] = url.split('?')
    if (path === `${eventsPath}.js`) return reply(response, 200, 'text/javascript', script)
    if (path === `${eventsPath}.json`)
      return reply(response, 200, 'application/json', JSON.stringify(news))

    if (path === eventsPath) {
      listeners.add(
        start(response, 200, 'text/event-stream').on('close', () => listeners.delete(response))
      )
      return tell(response)
    }

    if (!site) return sendPage(response, 404, notFound)
    const {directory, base} = site
    const redirect = (to: string) =>
      response.writeHead(302, {location: to + url.slice(path.length), 'content-length': 0}).end()
    if (path !== base && (path === '/' || `${path}/` === base)) return redirect(base)

    const within = path.startsWith(base) ? decodeUrl(path.slice(base.length)) : undefined
    const find = (ending: string) =>
      within === undefined ? undefined : fileIn(directory, within + ending)
    const file = path.endsWith('/') ? find('index.html') : (find('') ?? find('.html'))
    if (!file && find('/index.html')) return redirect(`${path.replace(/^[/\\]+/, '/')}/`)

    if (!file) {
      // As on many hosts, the nearest one.
      const own = ['', ...foldersOf(within ?? '')]
        .map((it) => fileIn(directory, join(it, '404.html')))
        .findLast(Boolean)
      return sendPage(response, 404, own ? readFileSync(own) : notFound)
    }

    if (/\.html?$/i.test(file)) return sendPage(response, 200, readFileSync(file))
    const root = realpathSync(directory)
    response.setHeader('cache-control', 'no-store')
    return send(request, encodePath(wayTo(root, file)), {root, dotfiles: 'allow'}).pipe(response)
  }

  const server = createServer((request, response) => {
    try {
      answer(request, response)
    } catch {
      // A build removed the file in between.
      sendPage(response, 404, notFound)
    }
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')

  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    update(state) {
      site = state.site ?? site
      news = {revision: state.hasChanged ? randomUUID() : news.revision, errors: state.errors}
      for (const listener of listeners) tell(listener)
    }
  }
}

function reply(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Buffer
): void {
  start(response.setHeader('content-length', Buffer.byteLength(body)), status, type).end(body)
}

function start(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, {
    'cache-control': 'no-store',
    'content-type': type.startsWith('text/') ? `${type}; charset=utf-8` : type
  })
}

/** The real path of a file, unless it is hidden or lies outside the folder, as through a link. */
function fileIn(folder: string, path: string): string | undefined {
  if (/(?:^|[/\\])\.(?![/\\]|$)/.test(path.replace(/^\.well-known\//, ''))) return undefined

  try {
    const real = realpathSync(join(folder, path))
    return isInside(realpathSync(folder), real) && statSync(real).isFile() ? real : undefined
  } catch {
    return undefined
  }
}
