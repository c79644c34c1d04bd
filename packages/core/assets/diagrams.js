// Draws a page's `mermaid` fences. One that has a fault stays code.
;(async () => {
  const {mermaid} = globalThis
  const root = document.documentElement
  const dark = matchMedia('(prefers-color-scheme: dark)')
  const diagrams = Array.from(document.querySelectorAll('pre > code.language-mermaid'), (code) => ({
    source: code.textContent,
    place: code.closest('.emdd-code') ?? code.parentElement
  }))
  let count = 0

  async function drawAll() {
    const isDark = root.dataset.scheme ? root.dataset.scheme === 'dark' : dark.matches
    mermaid.initialize({
      startOnLoad: false,
      securityLevel: 'strict',
      suppressErrorRendering: true,
      theme: isDark ? 'dark' : 'neutral'
    })

    for (const diagram of diagrams) {
      try {
        const {svg} = await mermaid.render(`emdd-diagram-${count++}`, diagram.source)
        const drawn = Object.assign(document.createElement('div'), {
          className: 'diagram',
          innerHTML: svg
        })
        diagram.place.replaceWith(drawn)
        diagram.place = drawn
      } catch (error) {
        diagram.place.title = error.message
        console.warn(error)
      }
    }
  }

  await drawAll()
  dark.addEventListener('change', drawAll)
  new MutationObserver(drawAll).observe(root, {attributeFilter: ['data-scheme']})
})()
