export const quoted = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g

/** The value that a comment starts with, and what the author says after it. */
export interface WrittenValue {
  value: string
  /** With the space before it. */
  remark: string
}

const keyword = /(?:true|false|null|undefined|NaN|[-+]?Infinity|True|False|None)\b/.source
const number = /[-+]?(?:0[box][\da-f_]+|(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)n?/.source
const date = /\d{4}-\d\d-\d\dT[\d:.]+Z/.source
const template = /`(?:\\[\s\S]|[^`\\])*`/.source
const pattern = /\/(?![\s/*])(?:\\.|[^/\\\n])+\/[dgimsuvy]*(?![\w/.])/.source
const simple = new RegExp(
  `^(?:${quoted.source}|${template}|${keyword}|${date}|${number}(?:\\.{3})?|${pattern}|<Buffer[^>]*>)`
)
/** What may stand before brackets: `Map(2) {`, `new Set(`, `Symbol(`. */
const opening =
  /^(?:\[Object: null prototype\] |[A-Z][\w$]*(?:\(\d+\))? ?(?=[[{])|(?:new [A-Z]\w*|Symbol)(?=\()|(?=[[{]))/
const bracketOrString = new RegExp(`${quoted.source}|${template}|[[\\]{}()]`, 'g')
/** A second value is more of the first, as in `1, 2`, and no remark. */
const remarkStart = new RegExp(
  `^(?:[.;,!]?$|[,;:.]?\\s+(?:(?:[-–—←#]+|<-+|//)\\s+(?![\\d\\s])|\\(|(?!${keyword})[\\p{L}\\p{So}]))`,
  'u'
)

/** Nothing, if the text does not start with a value. If what follows is no remark, all is the value. */
export function readValue(written: string): WrittenValue | undefined {
  const text = written.trim()
  const end = endOfBrackets(text) ?? simple.exec(text)?.[0].length
  if (end === undefined) return undefined
  const remark = text.slice(end)
  if (remarkStart.test(remark)) return {value: text.slice(0, end), remark}
  if (!/^[\s,]/.test(remark) && !/^[[{]/.test(text)) return undefined
  // A sum may have a remark too.
  const [sum = ''] = /^(?: *(?:\*\*|[-+*/%]) *[\d_.]*\d)+/.exec(remark) ?? []
  return sum && remarkStart.test(remark.slice(sum.length))
    ? {value: text.slice(0, end + sum.length), remark: remark.slice(sum.length)}
    : {value: text, remark: ''}
}

/** The value in `Count: 3`. */
export function labelledValue(text: string): string | undefined {
  const [, rest = ''] = /^\p{L}[\p{L} ]{0,30}: (.+)$/u.exec(text) ?? []
  return readValue(rest)?.remark === '' && isSpelledOut(rest) ? rest : undefined
}

function endOfBrackets(text: string): number | undefined {
  const start = opening.exec(text)?.[0].length
  if (start === undefined) return undefined
  let depth = 0

  for (const {0: token, index} of text.slice(start).matchAll(bracketOrString)) {
    if (token.length === 1) depth += '[{('.includes(token) ? 1 : -1
    if (depth === 0) return start + index + 1
  }

  return text.length
}

/** Whether the next comment has to be more of it. */
export function isUnfinished(text: string): boolean {
  if (text.trimStart().startsWith('`')) return !simple.test(text.trimStart())
  const bare = text.replace(quoted, '')
  return (
    bare.replace(/[^[{]/g, '').length > bare.replace(/[^\]}]/g, '').length || /['"] \+$/.test(text)
  )
}

const printedParts = new RegExp(
  `${quoted.source}|${template}|${date}|//.*|<[^<>]*>|\\[(?:(?:Async)?Function|class|Circular|Getter|Object|Array)[^\\]]*\\]|\\.{3} \\d+ more items?|${keyword}|\\bnew |(?<![\\w$])${number}`,
  'g'
)

/** Not a description such as `[name, value]` or `{string}`, whose words stand for values. */
export function isSpelledOut(value: string): boolean {
  if (simple.exec(value)?.[0] === value) return true
  return !/[\p{L}_$](?![\p{L}\w$]*\s*[:({[])/u.test(value.replace(printedParts, ''))
}
