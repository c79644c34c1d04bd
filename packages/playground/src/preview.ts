import previewStyle from './preview.css?inline'

/** Gives a way to show HTML in a frame that runs no script. Only its body changes, so it keeps its scroll position. */
export function createPreview(frame: HTMLIFrameElement): (html: string) => void {
  let latest = ''
  let top = 0

  function show(html: string): void {
    latest = html
    const body = frame.contentDocument?.body
    if (body) body.innerHTML = html
  }

  frame.onload = () => {
    show(latest)

    frame.contentWindow?.addEventListener('scroll', () => {
      if (frame.offsetHeight > 0) top = frame.contentWindow?.scrollY ?? 0
    })
  }

  // A hidden frame forgets its position when its content changes.
  new ResizeObserver(() => frame.contentWindow?.scrollTo(0, top)).observe(frame)
  frame.srcdoc = `<!doctype html><base href="about:srcdoc"><style>${previewStyle}</style>`
  return show
}
