// The raw HTML that is commonest within text, in forms so plain that what the parser and the default
// schema make of them is known.

/** A whole comment and nothing else, which the schema drops. */
export function isComment(html: string): boolean {
  return /^<!--[^>-]/.test(html) && html.endsWith('>') && html.indexOf('--', 4) === html.length - 3
}

export function isLineBreak(html: string): boolean {
  return /^<br ?\/?>$/.test(html)
}

/** The end tag for a start tag that is written just as it stands. */
export function endTagOf(html: string): string | undefined {
  const [, bare, span, anchor] =
    /^<(?:(b|i|code|kbd|sub|sup)|(span) class="[a-z-]+"|(a) id="[\w-]+")>$/.exec(html) ?? []
  const name = bare ?? span ?? anchor
  return name && !html.includes('math') ? `</${name}>` : undefined
}
