import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import type {Line, PageText} from '../../config/generator.js'
import {between, unlessCircular, warnOfMissingPart} from '../shared/lines.js'

const marker = /^([ \t>]*)(;*)(-+8<-+)(?:[ \t]+(["'])(.+)\4)?[ \t]*$/
const sectionMarker = /(?<!;)-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([\w-]+)[ \t]*\]/

/** `--8<-- "file"`, and the block of files between two `--8<--`. */
export function withSnippets(lines: Line[], page: PageText): Line[] {
  const last = lines.at(-1)
  const appended = (page.includes?.appended ?? []).flatMap((it) =>
    last ? [{...last, text: ''}, ...snippet(it, last, page, [])] : []
  )
  return [...expand(lines, page, []), ...appended]
}

function expand(lines: Line[], page: PageText, chain: string[]): Line[] {
  let isInBlock = false

  return lines.flatMap((line) => {
    const [whole, indent = /^\s*/.exec(line.text)?.[0], escaped, , , named] =
      marker.exec(line.text) ?? []
    if (sectionMarker.test(line.text)) return []
    if (escaped) return {...line, text: line.text.replace(';', '')}
    if (whole && !named) isInBlock = !isInBlock
    const wanted = named ?? (isInBlock && !whole ? line.text.trim() : undefined)
    if (wanted === undefined) return whole ? [] : line
    if (wanted.startsWith(';')) return []
    return wanted
      ? snippet(wanted, line, page, chain).map((it) => ({...it, text: indent + it.text}))
      : line
  })
}

function snippet(wanted: string, at: Line, page: PageText, chain: string[]): Line[] {
  if (/^https?:/.test(wanted)) {
    page.warn(
      at,
      'include-not-found',
      `Cannot include \`${wanted}\`: a build asks nothing of other hosts.`
    )
    return []
  }

  const [, name = '', part] = /^([^:]*)(?::(.*))?$/.exec(wanted) ?? []
  const paths = (page.includes?.folders ?? []).map((it) => resolve(it, name))
  const path = paths.find((it) => existsSync(it)) ?? paths[0] ?? name

  return unlessCircular({key: part ? `${path}:${part}` : path, chain, at, page}, (inner) => {
    const lines = page.read(path, at)
    if (!lines || !part) return expand(lines ?? [], page, inner)
    if (/^[\d:,]+$/.test(part))
      return expand(
        part.split(',').flatMap((it) => between(lines, it.split(':')[0], it.split(':')[1])),
        page,
        inner
      )
    const [start = -1, end = -1] = ['start', 'end'].map((kind) =>
      lines.findIndex((it) => sectionMarker.exec(it.text)?.slice(1).join() === `${kind},${part}`)
    )
    if (start === -1) return warnOfMissingPart(part, path, at, page)
    return expand(lines.slice(start + 1, end === -1 ? undefined : end), page, inner)
  })
}
