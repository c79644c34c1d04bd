import {visitType} from '@emdd/util/mdast'
import type {Root} from 'mdast'

/** What the words after a fence's language say. */
export interface FenceInfo {
  /** From `title="…"`, and from `[…]`. */
  title: string | undefined
  label: string | undefined
  /** The first and the last line of each range to mark, and whether it was added or removed. */
  ranges: Array<[first: number, last: number, change?: 'add' | 'remove']>
  /** The first line's number. It is `false` if numbers are refused. */
  firstNumber: number | false | undefined
  /** It is one of several tabs in a row, each of `span` blocks. */
  tab: {label: string | undefined; span: number} | undefined
}

const mostRead = 1000
const assignment = /(?<![\w-])(title|filename|tab)=("[^"]*"|'[^']*'|\{[^}]*\}|[^\s{]+)/g

/** Part `js{2}`, `ts:line-numbers` and `rust,ignore` into the language and the rest. */
export function remarkFenceLanguages() {
  return (tree: Root): undefined => {
    visitType(tree, 'code', (node) => {
      const written = node.lang ?? ''
      const end = written.search(/[{[,:=]|(?<!^vue)-vue\b/)
      if (end === -1) return
      const lang = written[end] === '=' ? '' : written.slice(0, end)
      node.lang = lang || null
      node.meta = `${written.slice(lang.length)} ${node.meta ?? ''}`.trim()
    })
  }
}

export function readFenceInfo(meta: string | null | undefined): FenceInfo {
  const values = new Map<string, string>()
  let rest = (meta ?? '').slice(0, mostRead).replace(assignment, (_, name, value: string) => {
    values.set(name, /^["']/.test(value) ? value.slice(1, -1) : value)
    return ''
  })
  const label = /\[(.+)\]/.exec(rest)?.[1]
  if (label) rest = rest.replace(`[${label}]`, '')
  const tab = values.get('tab') ?? (/(?:^|\s)tab(?:\s|$)/.test(rest) ? '' : undefined)

  return {
    title: values.get('title') ?? values.get('filename'),
    label,
    ranges: [...rest.matchAll(/(ins=|del=)?\{([\d\s,-]+)\}/g)].flatMap(([, kind, list = '']) =>
      rangesIn(list, kind)
    ),
    firstNumber: firstNumberIn(rest),
    tab: tab === undefined ? undefined : tabOf(tab)
  }
}

/** What is left to say once a tab has taken the block's name. */
export function withoutName(meta: string, {label}: FenceInfo): string {
  if (label) return meta.replace(`[${label}]`, '')
  return meta.replace(assignment, (whole, name) => (name === 'tab' ? whole : ''))
}

function rangesIn(list: string, kind: string | undefined): FenceInfo['ranges'] {
  return Array.from(list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g), ([, first, last = first]) =>
    kind
      ? [Number(first), Number(last), kind === 'ins=' ? 'add' : 'remove']
      : [Number(first), Number(last)]
  )
}

function firstNumberIn(words: string): FenceInfo['firstNumber'] {
  if (/no-line-numbers|showLineNumbers=false/.test(words)) return false
  const match = /(?:line-numbers|showLineNumbers)(?:=(\d{1,9}))?/.exec(words)
  return match ? Number(match[1] ?? 1) : undefined
}

function tabOf(value: string): NonNullable<FenceInfo['tab']> {
  if (!value.startsWith('{')) return {label: value || undefined, span: 1}
  const span = Number(/"span"\s*:\s*(\d+)/.exec(value)?.[1] ?? 1)
  return {label: /"label"\s*:\s*"([^"]*)"/.exec(value)?.[1], span: Math.max(1, span)}
}
