// The preview server adds this to each page. It reloads after a build, and shows a failed one's errors.

const {pathname, searchParams} = new URL(import.meta.url)
const eventsPath = pathname.replace(/\.js$/, '')
const channel = new BroadcastChannel(eventsPath)
const leaving = new AbortController()
let overlay: HTMLElement | undefined

function receive(news: string): void {
  const {revision, errors}: {revision: string; errors: string} = JSON.parse(news)
  overlay?.remove()
  if (revision !== searchParams.get('revision')) location.reload()
  if (!errors) return

  overlay = document.createElement('pre')
  overlay.id = 'emdd-errors'
  overlay.role = 'alert'
  overlay.textContent = errors
  overlay.style.cssText = `all: initial; position: fixed; inset: 0; z-index: 2147483647; overflow: auto;
    padding: 2rem; border-top: 0.4rem solid #e0524d; color: #f4f4f6; background: #181a20f5;
    font: 14px/1.5 ui-monospace, monospace; white-space: pre-wrap`
  const close = Object.assign(document.createElement('button'), {textContent: 'Close (Esc)'})
  close.style.cssText = 'float: right; padding: 0.3rem 0.8rem; font: inherit; cursor: pointer'
  close.onclick = () => overlay?.remove()
  overlay.prepend(close)
  document.documentElement.append(overlay)
}

/** Until the page is left. */
function listen(): Promise<void> {
  const events = new EventSource(eventsPath)

  events.onmessage = ({data}) => {
    channel.postMessage(data)
    receive(data)
  }

  return new Promise((resolve) => {
    leaving.signal.onabort = () => resolve(events.close())
  })
}

async function catchUp(): Promise<void> {
  receive(await (await fetch(`${eventsPath}.json`)).text())
}

// A browser allows six connections to a host, so one tab listens for all.
navigator.locks.request(eventsPath, {signal: leaving.signal}, listen).catch(() => {})
channel.onmessage = ({data}) => receive(data)
catchUp().catch(() => {})
addEventListener('keydown', ({key}) => key === 'Escape' && overlay?.remove())
addEventListener('pagehide', () => leaving.abort())
addEventListener('pageshow', ({persisted}) => persisted && location.reload())
