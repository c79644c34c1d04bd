import previewStyle from './preview.css?inline'

/** Gives a way to show HTML in a frame that runs no script. Only its body changes, so it keeps its scroll position. */
export function createPreview(frame: HTMLIFrameElement): (html: string) => void {
  let latest = ''

  function show(html: string): void {
    latest = html
    const body = frame.contentDocument?.body
    if (body) body.innerHTML = html
  }

  frame.onload = () => show(latest)
  frame.srcdoc = `<!doctype html><base href="about:srcdoc"><style>${previewStyle}</style>`
  return show
}
