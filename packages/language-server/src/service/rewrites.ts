/** Advice in words: what tells it in a message, what it is about on that line, and what to write. */
interface Rewrite {
  cue: RegExp
  find: RegExp
  write(found: RegExpExecArray, cued: RegExpExecArray): string
}

const operators: Record<string, string> = {and: '&&', or: '||', 'not ': '!'}

export const rewrites: Rewrite[] = [
  {cue: /straight/, find: /[“„‘]([^“”‘’"]*)[”“’"]/, write: (it) => `"${it[1]}"`},
  {cue: /braces/, find: /\b(test|of|value)="([^"]*)"/, write: (it) => `${it[1]}={${it[2]}}`},
  {
    cue: /quotes/,
    find: /(?<=@[\w-]+\(.*)\b([\w-]+)=([^\s"'{“‘)][^\s)]*)/,
    write: (it) => `${it[1]}="${it[2]}"`
  },
  {cue: /Put the value in quotes: `(.*)`\.$/, find: /\S.*/, write: (_, cued) => cued[1] ?? ''},
  {cue: /`==`/, find: /(?<=\{[^{}]*[^=!<>])=(?!=)/, write: () => '=='},
  {cue: /\?\? ''/, find: /(?<=\bvalue=\{)[^{}]+(?=\})/, write: (it) => `${it[0]} ?? ''`},
  {
    cue: /in place of `(?:and|or|not)`/,
    find: /(?<=\{[^{}"']*)\b(?:and\b|or\b|not )/,
    write: (it) => operators[it[0]] ?? ''
  },
  {
    cue: /cannot call a method.* Use `(\w+)\(/,
    find: /(?<=\{.*?)([\w.]+)\.\w+\(([^()]*)\)/,
    write: (it, cued) => `${cued[1]}(${[it[1], it[2]].filter(Boolean).join(', ')})`
  },
  {cue: /needs parentheses/, find: /@[\w-]+(?=[ \t]*(?:;|$))/, write: (it) => `${it[0]}()`},
  {cue: /opens no container/, find: /(@[\w-]+):/, write: (it) => `${it[1]}():`},
  {cue: /before its `\(`/, find: /(@[\w-]+)\s+\(/, write: (it) => `${it[1]}(`},
  {cue: /before its `;`/, find: /\)\s+;/, write: () => ');'},
  {cue: /which ends with `:`|its `:` is missing/, find: /\);?\s*$/, write: () => '):'},
  {cue: /Write `@else:`/, find: /@else\s*[;:\uFF1A]?\s*$/, write: () => '@else:'},
  {cue: /remove the `;`/, find: /\);\s*$/, write: () => ')'},
  {cue: /\(U\+[\dA-F]+\)\. Use a plain/, find: /(?<=@[\w-]+\(.*)[^\S \t\n]/, write: () => ' '},
  {
    cue: /full-width/,
    find: /[@\uFF20][\w-]+[(\uFF08].*[)\uFF09][;\uFF1B]?/,
    write: (it) =>
      it[0].replace(/"[^"]*"|[\uFF01-\uFF5E]/g, (part) =>
        part.length > 1 ? part : part.normalize('NFKC')
      )
  }
]
