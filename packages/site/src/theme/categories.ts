import {createRequire} from 'node:module'
import {join, posix} from 'node:path'
import {isRecord} from '@emdd/util/values'
import type {Site} from '../config/site.js'
import type {Finding} from '../sources/findings.js'
import {readSource} from '../sources/read.js'

export interface Category {
  label: string | undefined
  position: unknown
  collapsed: boolean | undefined
}

const require = createRequire(import.meta.url)

/** What Docusaurus's `_category_` files say of their folders. */
export function readCategories(
  files: string[],
  site: Site,
  findings: Finding[]
): Map<string, Category> {
  const categories = new Map<string, Category>()

  for (const path of files.filter((it) => /(?:^|\/)_category_\.(?:json|ya?ml)$/.test(it))) {
    const file = readSource(join(site.source, path), site.options)
    const {parse}: typeof import('yaml') = require('yaml')

    try {
      const content: unknown = parse(String(file), {logLevel: 'error'})
      const {label, position, collapsed} = isRecord(content) ? content : ({} as Category)
      categories.set(posix.dirname(path), {
        label: (typeof label === 'string' && label.trim()) || undefined,
        position,
        collapsed: typeof collapsed === 'boolean' ? collapsed : undefined
      })
    } catch (error) {
      const {message, linePos} = error as import('yaml').YAMLError
      const [{line, col: column} = {line: 1, col: 1}] = linePos ?? []
      const reason = `This file is not used: ${message.replace(/(?: at line \d+.*|\n.*)/s, '')}.`
      findings.push({
        file: file.path,
        place: {line, column},
        fatal: false,
        ruleId: 'unread-syntax',
        reason
      })
    }
  }

  return categories
}
