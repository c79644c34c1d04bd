import {existsSync} from 'node:fs'
import {join, resolve} from 'node:path'
import type {Options} from '@emdd/core'
import {escapeHtml} from '@emdd/util/html'
import {isRecord} from '@emdd/util/values'
import type {NavigationEntry} from '../../config/configuration.js'
import type {Configured} from '../../config/generator.js'
import {isExternal} from '../../config/navigation.js'
import {isOwnAddress} from '../../config/redirects.js'
import {emoji} from '../shared/emoji.js'
import {
  linkToRepository,
  load,
  type Members,
  membersOf,
  readMembers,
  stringOf,
  stringsOf,
  webUrlOf
} from '../shared/files.js'
import {withDollars} from '../shared/math.js'
import {remarkIndentedBlocks} from './blocks.js'
import {slugify} from './ids.js'
import {icons, insertions, keys, symbols} from './rules.js'

type Features = NonNullable<Options['enable']>

/** The extensions that are read, with the features that they stand for. */
const extensions = new Map<string, Features>([
  ...'admonition attr_list betterem blocks.admonition blocks.caption blocks.details blocks.tab codehilite details emoji fenced_code footnotes highlight inlinehilite keys magiclink md_in_html meta sane_lists saneheaders snippets superfences tabbed tables tasklist toc'
    .split(' ')
    .map((it): [string, Features] => [it, []]),
  ['abbr', ['abbreviation']],
  ['arithmatex', ['math']],
  ['caret', ['superscript']],
  ['def_list', ['definitionList']],
  ['extra', ['abbreviation', 'definitionList']],
  ['mark', ['mark']],
  ['nl2br', ['breaks']],
  ['smartsymbols', []],
  ['smarty', ['typographer']],
  ['tilde', ['subscript']]
])
const knownPlugins = ['search', 'redirects', 'tags', 'llmstxt', 'git-revision-date-localized']

export function configure(project: string, file: string | undefined): Configured {
  const given = file ? readFile(file) : {}
  const theme = membersOf(given.theme)
  const pages = file ? (stringOf(given.docs_dir) ?? 'docs') : '.'
  const plugins = namedIn(given.plugins, /^material\//)
  const named = namedIn(given.markdown_extensions, /^(?:markdown\.extensions|pymdownx)\./)
  const snippets = named.get('snippets') ?? {}
  const toc = named.get('toc') ?? {}
  const repository = webUrlOf(given.repo_url)
  const warnings: string[] = []

  function warnOf(what: string, names: string[]): void {
    if (names.length > 0)
      warnings.push(`These ${what} are not used: ${names.map((it) => `\`${it}\``).join(', ')}.`)
  }

  const isThere = (path: string) => isExternal(path) || existsSync(join(project, pages, path))
  const [logo, icon] = [theme.logo, theme.favicon].map(stringOf)
  const styles = stringsOf(given.extra_css)
  warnOf(
    'plugins',
    [...plugins.keys()].filter((it) => !knownPlugins.includes(it)).concat(stringsOf(given.hooks))
  )
  warnOf(
    'Markdown extensions',
    [...named.keys()].filter((it) => !extensions.has(it))
  )
  warnOf("scripts and templates, which were written for MkDocs' theme,", [
    ...stringsOf(given.extra_javascript),
    ...stringsOf(theme.custom_dir)
  ])
  warnOf(
    'missing files',
    [...stringsOf([logo, icon]), ...styles].filter((it) => !isThere(it))
  )

  return {
    pages,
    copiesAll: true,
    ...(named.has('arithmatex') && {rewrite: (lines) => withDollars(lines, '\\')}),
    warnings,
    includes: {
      folders: stringsOf(snippets.base_path ?? '.').map((it) =>
        resolve(project, it === '$docs_dir' ? pages : it.replace('$config_dir', '.'))
      ),
      appended: stringsOf(snippets.auto_append)
    },
    keys: {
      title: stringOf(given.site_name),
      description: stringOf(given.site_description),
      url: webUrlOf(given.site_url),
      editUrl: editUrlOf(given, repository),
      header: repository ? [linkToRepository(repository)] : undefined,
      footer: stringOf(given.copyright),
      logo: logo && isThere(logo) ? logo : undefined,
      head: icon && isThere(icon) ? `<link rel="icon" href="${escapeHtml(icon)}">` : undefined,
      styles: styles.filter(isThere),
      navigation: Array.isArray(given.nav) ? given.nav.flatMap(entriesOf) : undefined,
      redirects: redirectsOf(plugins.get('redirects')?.redirect_maps),
      locales: stringOf(theme.language)
        ? {root: {lang: String(theme.language).replace('_', '-')}}
        : undefined,
      src: {
        ignore: [given.exclude_docs, given.draft_docs].flatMap(
          (it) => stringOf(it)?.match(/^[^\s#!]\S*/gm) ?? []
        )
      },
      tags: plugins.has('tags'),
      llmsTxt: plugins.has('llmstxt'),
      lastUpdated: plugins.has('git-revision-date-localized') && existsSync(join(project, '.git'))
    },
    options: {
      enable: [...named.keys()].flatMap((it) => extensions.get(it) ?? []),
      remarkPlugins: [remarkIndentedBlocks],
      rules: [
        keys,
        ...(named.has('emoji') || !file ? [icons, emoji] : []),
        ...(named.has('caret') ? [insertions] : []),
        ...(named.has('smartsymbols') ? [symbols] : [])
      ],
      // One of its own is mostly there to keep the letters of other scripts, as GitHub's does.
      ...(!('slugify' in toc) && {
        slugify: (text: string) => slugify(text, stringOf(toc.separator))
      })
    }
  }
}

/** A tag of Python names code, and gives nothing. `!ENV` gives its default. */
function readFile(path: string, chain: string[] = []): Members {
  const yaml: typeof import('yaml') = load('yaml')
  const customTags = [
    {tag: '!ENV', resolve: () => null},
    {
      tag: '!ENV',
      collection: 'seq' as const,
      resolve: (it: {toJSON(): unknown}) =>
        new yaml.Scalar([it.toJSON()].flat().slice(1).at(-1) ?? null)
    }
  ]
  const own = readMembers(path, (text) =>
    yaml.parse(text, {customTags, logLevel: 'error', merge: true, uniqueKeys: false})
  )
  const parent = stringOf(own.INHERIT) && resolve(path, '..', String(own.INHERIT))
  return parent && !chain.includes(parent) ? merged(readFile(parent, [...chain, path]), own) : own
}

function merged(base: Members, top: Members): Members {
  const both = Object.entries(top).map(([key, it]) => [
    key,
    isRecord(it) ? merged(membersOf(base[key]), it) : it
  ])
  return {...base, ...Object.fromEntries(both)}
}

/** A list of names, each with its options or without, or else an object of them. */
function namedIn(list: unknown, prefix: RegExp): Map<string, Members> {
  const entries = [list ?? []]
    .flat()
    .flatMap(
      (it): Array<[string, unknown]> =>
        typeof it === 'string' ? [[it, {}]] : Object.entries(membersOf(it))
    )
  return new Map(entries.map(([name, options]) => [name.replace(prefix, ''), membersOf(options)]))
}

function entriesOf(entry: unknown): NavigationEntry[] {
  if (typeof entry === 'string') return [{link: entry}]

  return Object.entries(membersOf(entry)).map(([label, value]) => {
    if (typeof value === 'string') return {label, link: value}
    const [first, ...rest] = [value ?? []].flat()
    // A section's own page is its first, and has no label.
    const isOwn = typeof first === 'string' && /(?:^|\/)(?:index|README)\.md$/.test(first)
    return isOwn
      ? {label, link: first, items: rest.flatMap(entriesOf)}
      : {label, items: [first, ...rest].flatMap(entriesOf)}
  })
}

function editUrlOf(
  {edit_uri, edit_uri_template, theme}: Members,
  repository: string | undefined
): string | undefined {
  const hasButton = stringsOf(membersOf(theme).features).includes('content.action.edit')
  const way =
    stringOf(edit_uri_template)?.replace('{path}', ':path') ??
    stringOf(edit_uri ?? (hasButton ? 'edit/master/docs/' : ''))
  return (
    way &&
    (webUrlOf(way) ?? (repository && `${repository.replace(/\/$/, '')}/${way.replace(/^\//, '')}`))
  )
}

/** MkDocs publishes `a.md` as `a/`. */
function redirectsOf(maps: unknown): Record<string, string> {
  const entries = Object.entries(membersOf(maps)).map(([from, to]) => [
    from.replace(/(?:(?<=\/)(?:index|README))?\.md$/, ''),
    String(to)
  ])
  return Object.fromEntries(entries.filter(([from]) => isOwnAddress(from)))
}
