const key = 'emdd-scheme'
const {dataset} = document.documentElement
const prefersDark = matchMedia('(prefers-color-scheme: dark)')

/** Apply the reader's choice. It runs before the body is read. */
export function restoreScheme(): void {
  try {
    dataset.scheme = localStorage.getItem(key) ?? ''
  } catch {
    // Storage is switched off, so a choice lasts as long as its page.
    dataset.scheme ??= ''
  }
}

export function connectSchemeSwitch(button: HTMLElement): void {
  const isDark = () => (dataset.scheme ? dataset.scheme === 'dark' : prefersDark.matches)
  const show = () => button.setAttribute('aria-pressed', String(isDark()))
  const follow = () => {
    restoreScheme()
    show()
  }

  button.onclick = () => {
    // To choose what the system has is to follow it again.
    dataset.scheme = isDark() !== prefersDark.matches ? '' : isDark() ? 'light' : 'dark'
    show()

    try {
      localStorage.setItem(key, dataset.scheme)
    } catch {
      // As above.
    }
  }

  show()
  prefersDark.addEventListener('change', show)
  addEventListener('storage', follow)
  addEventListener('pageshow', follow)
}
