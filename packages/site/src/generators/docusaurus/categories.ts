import {join, posix} from 'node:path'
import {Fault} from '@emdd/util/messages'
import {isRecord} from '@emdd/util/values'
import {parseYaml} from 'remark-emdd/internal'
import type {Site} from '../../config/site.js'
import type {Finding} from '../../sources/findings.js'
import {readSource} from '../../sources/read.js'

export interface Category {
  label: string | undefined
  position: unknown
  collapsed: boolean | undefined
}

/** What Docusaurus's `_category_` files say of their folders. */
export function readCategories(
  files: string[],
  site: Site,
  findings: Finding[]
): Map<string, Category> {
  const categories = new Map<string, Category>()

  for (const path of files.filter((it) => /(?:^|\/)_category_\.(?:json|ya?ml)$/.test(it))) {
    const file = readSource(join(site.source, path), site.options)

    try {
      // JSON is YAML too. The file is another tool's, so it is read as leniently as front matter.
      const content = parseYaml(String(file), (point) => point, {isFile: false})
      const {label, position, collapsed} = isRecord(content) ? content : ({} as Category)
      categories.set(posix.dirname(path), {
        label: (typeof label === 'string' && label.trim()) || undefined,
        position,
        collapsed: typeof collapsed === 'boolean' ? collapsed : undefined
      })
    } catch (error) {
      if (!(error instanceof Fault)) throw error
      findings.push({
        file: file.path,
        place: error.details.place ?? {line: 1, column: 1},
        fatal: false,
        ruleId: 'unread-syntax',
        reason: `This file is not used. ${error.message}`
      })
    }
  }

  return categories
}
