// The preview server adds this to each page. It reloads after a build, and shows a failed one's errors.
const {pathname, searchParams} = new URL(import.meta.url)
const events = new EventSource(pathname.replace(/\.js$/, ''))
let overlay

events.onmessage = ({data}) => {
  const {revision, errors} = JSON.parse(data)
  if (revision !== searchParams.get('revision')) return location.reload()
  overlay?.remove()
  if (!errors) return

  overlay = document.createElement('pre')
  overlay.id = 'emdd-errors'
  overlay.role = 'alert'
  overlay.textContent = errors
  overlay.style.cssText = `all: initial; position: fixed; inset: 0; z-index: 2147483647; overflow: auto;
    padding: 2rem; border-top: 0.4rem solid #e0524d; color: #f4f4f6; background: #181a20f5;
    font: 14px/1.5 ui-monospace, monospace; white-space: pre-wrap`
  document.documentElement.append(overlay)
}

// A browser allows few connections to a host, and keeps those of pages that it may go back to.
addEventListener('pagehide', () => events.close())
addEventListener('pageshow', ({persisted}) => persisted && location.reload())
