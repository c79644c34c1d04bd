import {defineRule, html} from 'remark-emdd'

const names = new Map(
  Object.entries({
    'arrow-down': '↓',
    'arrow-left': '←',
    'arrow-right': '→',
    'arrow-up': '↑',
    down: '↓',
    left: '←',
    right: '→',
    up: '↑',
    command: 'Cmd',
    control: 'Ctrl',
    delete: 'Del',
    escape: 'Esc',
    windows: 'Win',
    backslash: '\\',
    'bracket-left': '[',
    'bracket-right': ']',
    comma: ',',
    equal: '=',
    grave: '`',
    minus: '-',
    period: '.',
    plus: '+',
    question: '?',
    semicolon: ';',
    slash: '/'
  })
)

/** `++ctrl+alt+del++` */
export const keys = defineRule({
  name: 'keys',
  match: /(?<![\w+])\+\+((?:[\w-]+|"[^"\n]+")(?:\+(?:[\w-]+|"[^"\n]+"))*)\+\+/,
  render([, list = '']) {
    const labels = (list.match(/"[^"]+"|[\w-]+/g) ?? []).map((key) =>
      key.startsWith('"')
        ? key.slice(1, -1)
        : (names.get(key.toLowerCase()) ??
          key.replace(
            /(^|-)(\w)/g,
            (_, before, first: string) => (before && ' ') + first.toUpperCase()
          ))
    )
    return html`<span class="keys">${labels.map((it, at) => html`${at > 0 ? '+' : ''}<kbd>${it}</kbd>`)}</span>`
  }
})

/** Material's icons are files of its own. A tick or a cross says something, so it gets a sign. */
export const icons = defineRule({
  name: 'icon',
  match: /:(?:material|fontawesome|octicons|simple)-([a-z\d-]+):(?:\{[^{}\n]*\})?/,
  render([, name = '']) {
    const signs = {
      check: '✓',
      close: '✗',
      'arrow-right': '→',
      'arrow-left': '←',
      alert: '⚠',
      heart: '♥',
      star: '★'
    }
    const [, sign = '◆'] = Object.entries(signs).find(([word]) => name.includes(word)) ?? []
    return html`<span class="emdd-sign" role="img" aria-label="${name.replaceAll('-', ' ')}" data-sign="${sign}"></span>`
  }
})

export const insertions = defineRule({
  name: 'insertion',
  match: /\^\^(?=\S)([^^\n]*[^^\s])\^\^/,
  render: ([, text]) => html`<ins>${text}</ins>`
})

const signs: Record<string, string> = {
  '(c)': '©',
  '(r)': '®',
  '(tm)': '™',
  '+/-': '±',
  '=/=': '≠',
  '<-->': '↔',
  '-->': '→',
  '<--': '←'
}

export const symbols = defineRule({
  name: 'symbol',
  match: /\((?:c|r|tm)\)|\+\/-|=\/=|(?<!-)(?:<-->|-->|<--)(?!-)/,
  render: ([written = '']) => html`${signs[written]}`
})
