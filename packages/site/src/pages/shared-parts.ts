import {statSync} from 'node:fs'
import {join} from 'node:path'
import {didYouMean} from '@emdd/util/messages'
import type {DeclaredTemplate} from 'remark-emdd/internal'
import type {Site} from '../config/site.js'
import {digestOf} from '../files/digests.js'
import {labelOf, pageExtension} from '../files/paths.js'
import {type Finding, findingOf} from '../sources/findings.js'
import {readSource} from '../sources/read.js'
import {scanFolder} from '../sources/scan.js'
import {createPartialReader} from './survey.js'

/** What serves all pages. */
export interface SharedParts {
  templates: Map<string, DeclaredTemplate>
  preamble: string
  postamble: string
  /** All that was read for them. */
  files: string[]
  folders: string[]
  findings: Finding[]
}

export function readSharedParts(site: Site): SharedParts {
  const parts: SharedParts = {
    templates: new Map(),
    preamble: '',
    postamble: '',
    files: [],
    folders: [],
    findings: []
  }

  for (const name of ['preamble', 'postamble'] as const) {
    const path = site[name]
    if (!path) continue
    const file = readSource(path, site.options)
    // The last line end is the file's, and not every editor writes one.
    parts[name] = String(file).replace(/\n+$/, '')
    parts.files.push(path)
    parts.findings.push(...file.messages.map(findingOf))
  }

  const paths = new Set(site.templates.flatMap((it) => templateFilesIn(it, parts)))
  const declarer = {...site, options: {...site.options, builtins: undefined, templates: undefined}}
  const read = paths.size > 0 ? createPartialReader(declarer, ['template']) : undefined

  for (const path of paths) {
    const file = readSource(path, site.options)
    for (const template of read?.(file)?.templates.values() ?? []) add(template, parts)
    parts.files.push(path)
    parts.findings.push(...file.messages.map(findingOf))
  }

  return parts
}

/** The theme's parts need templates that serve all pages. */
export function checkParts(
  {configuration, options, source}: Site,
  {templates}: SharedParts
): Finding[] {
  const known = [...templates.keys(), ...Object.keys(options.templates ?? {})]

  return Object.entries(configuration.parts ?? {})
    .filter(([, name]) => name && !known.includes(name))
    .map(([part, name]) => ({
      file: labelOf(configuration.configurationFile ?? source),
      fatal: true,
      ruleId: 'unknown-template',
      reason: `\`parts.${part}\` names the template \`${name}\`, which the site does not have.${didYouMean(name, known) || ' Declare it in a folder that `src.templates` lists.'}`
    }))
}

/** It changes with anything that a page's HTML or messages can depend on. */
export function fingerprintOf(template: DeclaredTemplate | undefined): string {
  if (!template) return 'none'
  const {format, pieces, origin} = template
  return digestOf(JSON.stringify([format, pieces, origin?.file.path, startOf(template)?.line]))
}

function templateFilesIn(path: string, parts: SharedParts): string[] {
  if (!statSync(path, {throwIfNoEntry: false})?.isDirectory()) return [path]
  const {files, folders, findings} = scanFolder(path)
  parts.folders.push(...folders)
  parts.findings.push(...findings)
  return files.filter((it) => pageExtension.test(it)).map((it) => join(path, it))
}

function add(template: DeclaredTemplate, {templates, findings}: SharedParts): void {
  const earlier = templates.get(template.name)
  templates.set(template.name, template)
  if (!earlier) return

  findings.push({
    file: template.origin?.file.path ?? '',
    place: startOf(template),
    fatal: false,
    ruleId: 'repeated-template',
    reason: `This template \`${template.name}\` replaces the one in \`${earlier.origin?.file.path}\`. Rename one.`
  })
}

function startOf({origin}: DeclaredTemplate) {
  return origin?.locate({line: 1, column: 1})
}
