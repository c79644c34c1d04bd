// A TextMate grammar: Markdown's, with calls injected. It knows no plugins, so any name may open a call.

import {namePattern} from 'micromark-extension-emdd/internal'
import type {LanguageRegistration} from 'shiki/core'

type Rule = NonNullable<LanguageRegistration['patterns']>[number]

const pattern = String.raw
const scope = (name: string) => ({name: `${name}.emdd`})
const scopes = (...names: string[]) =>
  Object.fromEntries(names.map((name, index) => [index + 1, scope(name)]))

const lineStart = pattern`(?:^|\G)`
const quoted = pattern`"(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'`
const inExpression = pattern`[^{}"'\`@]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\`(?:\\.|[^\`\\])*\``
// Braces nest to a fixed depth, as not every engine has recursion. Nothing here is possessive: Shiki's
// JavaScript engine makes a numbered group of each, and misreads references from the tenth on.
const expression = (depth: number): string =>
  pattern`\{(?:${inExpression}${depth > 0 ? `|${expression(depth - 1)}` : ''})*\}`
const argument = pattern`[\s,]*+${namePattern}(?![\w-])(?:\s*=\s*(?:${quoted}|${expression(4)})|(?!\s*=))`
const restOfHead = pattern`\((?:${argument})*+[\s,]*+`
const openHead = pattern`(?:${namePattern}\s*=\s*["'{].*)?$`

/** The scope of each language that a body may have, and the names of its fence. */
const languages = {
  javascript: ['source.js', 'js|javascript|json5?'],
  typescript: ['source.ts', 'm?ts|typescript'],
  yaml: ['source.yaml', 'ya?ml'],
  html: ['text.html.basic', 'html'],
  markdown: ['text.html.markdown', 'md|markdown']
} as const

type Language = keyof typeof languages

const kinds: Array<{kind: string; names: string; language?: Language}> = [
  {kind: 'code', names: 'js', language: 'javascript'},
  {kind: 'data', names: 'weave|docArgs|docType', language: 'javascript'},
  {kind: 'markup', names: pattern`template(?=\(.*\bformat\s*=\s*.markdown)`, language: 'markdown'},
  {kind: 'markup', names: 'template|lit', language: 'html'},
  {kind: 'other', names: namePattern}
]

/** `while` keeps a string or a tag that is left open from taking the end of the body. */
function content(language: Language | undefined, closer: string): Rule[] {
  if (!language) return []

  return [
    {
      begin: pattern`${lineStart}(?=\s*\S)(?!${closer})`,
      while: `${lineStart}(?!${closer})`,
      contentName: `meta.embedded.block.${language}`,
      patterns: [{include: languages[language][0]}]
    }
  ]
}

function fence(names: string, language: Language | undefined): Rule {
  return {
    ...scope('meta.body'),
    begin: `${lineStart}\\s*(\`{3,}|~{3,})[ \\t]*(${names})(?:\\s.*)?$`,
    beginCaptures: scopes('punctuation.definition.body', 'fenced_code.block.language'),
    end: `${lineStart}\\s*(\\1[\`~]*)(?=\\s*$)`,
    endCaptures: scopes('punctuation.definition.body'),
    patterns: content(language, '\\s*(?:`{3,}|~{3,})\\s*$')
  }
}

function braces(language: Language | undefined): Rule {
  return {
    ...scope('meta.body'),
    begin: pattern`(\{)\s*$`,
    end: pattern`${lineStart} ?(\})(?=\s*$)`,
    captures: scopes('punctuation.definition.body'),
    patterns: content(language, pattern` ?\}\s*$`)
  }
}

const expressionValue: Rule = {
  begin: pattern`(\{)`,
  end: pattern`(\})`,
  captures: scopes('punctuation.section.embedded'),
  contentName: 'meta.embedded.line.javascript',
  patterns: [{include: 'source.js#expression'}]
}

function head(hasCode: boolean): Rule {
  const code = ['"', "'"].map((quote) => ({
    match: pattern`\b(expr|value)\s*(=)\s*(${quote})([^${quote}\\]*)(${quote})`,
    captures: {
      ...scopes('entity.other.attribute-name', 'keyword.operator', 'string.quoted'),
      4: {name: 'meta.embedded.line.javascript', patterns: [{include: 'source.js'}]},
      5: scope('string.quoted')
    }
  }))
  const strings = ['"', "'"].map((quote) => ({
    ...scope('string.quoted'),
    begin: quote,
    end: quote,
    patterns: [{match: pattern`\\[\\${quote}]`, ...scope('constant.character.escape')}]
  }))

  return {
    ...scope('meta.arguments'),
    begin: pattern`\G\(`,
    end: pattern`\)|^(?!\s*[\w),])`,
    patterns: [
      ...(hasCode ? code : []),
      {match: namePattern, ...scope('entity.other.attribute-name')},
      {match: '=', ...scope('keyword.operator')},
      ...strings,
      expressionValue
    ]
  }
}

const calls = kinds.flatMap(({kind, names, language}): Rule[] => {
  const call = {
    ...scope(`meta.call.${kind}`),
    beginCaptures: scopes('keyword.control.call', 'entity.name.function'),
    endCaptures: scopes('keyword.control.terminator')
  }
  const fences = Object.entries(languages).map(([name, [, tags]]) => fence(tags, name as Language))

  return [
    {
      ...call,
      begin: pattern`${lineStart}[ \t]*(@)(${names})(?=${restOfHead}(?:\)(?::|\s*\{?)\s*$|${openHead}))`,
      end: `(;|(?<=\\)):)|(?<=[\`~}])|${lineStart}(?![(\\s]*(?:\`\`\`|~~~|$)|\\()|(?<=\\))(?=\\s*[^\\s{])`,
      patterns: [
        head(kind === 'code'),
        ...fences,
        fence('', language),
        fence('\\S+', undefined),
        braces(language)
      ]
    },
    {
      ...call,
      begin: pattern`(?<!\\)(@)(${names})(?=${restOfHead}\);)`,
      end: '(;)',
      patterns: [head(kind === 'code')]
    }
  ]
})

const containerLine: Rule = {
  match: pattern`${lineStart}[ \t]*(@(?:end;|else:))[ \t]*$`,
  captures: scopes('keyword.control.container')
}

const placeholder: Rule = {
  match: pattern`(?<!\\)@${namePattern}(?:\.[\w-]+)*\??(?:\|raw)?;`,
  ...scope('variable.parameter.placeholder')
}

const scopeName = 'text.html.markdown.emdd'
const literals =
  'meta.call markup.raw markup.inline.raw markup.fenced_code meta.embedded comment'.split(' ')

export const grammar: LanguageRegistration = {
  name: 'emdd',
  scopeName,
  fileTypes: ['emdd'],
  embeddedLangs: Object.keys(languages),
  patterns: [{include: 'text.html.markdown'}],
  repository: {},
  injections: {
    [`L:${scopeName} - (${literals.join(' | ')})`]: {
      patterns: [...calls, containerLine, placeholder]
    },
    'L:meta.call.markup.emdd meta.body.emdd': {patterns: [containerLine, placeholder]}
  }
}
