import {didYouMean} from '@emdd/util/messages'

/** CommonMark's own, by micromark's names. */
export const constructs = [
  'attention',
  'autolink',
  'blockQuote',
  'characterEscape',
  'characterReference',
  'codeFenced',
  'codeIndented',
  'codeText',
  'definition',
  'hardBreakEscape',
  'hardBreakTrailing',
  'headingAtx',
  'htmlFlow',
  'htmlText',
  'labelStartImage',
  'labelStartLink',
  'list',
  'setextUnderline',
  'thematicBreak'
] as const

export const gfmSyntax = [
  'autolinkLiteral',
  'footnote',
  'strikethrough',
  'table',
  'taskList'
] as const

const gfm = [...gfmSyntax, 'frontmatter'] as const

const full = [
  'abbreviation',
  'alert',
  'break',
  'container',
  'definitionList',
  'headingIds',
  'highlight',
  'insert',
  'mark',
  'math',
  'shortCall',
  'subscript',
  'superscript',
  'typographer'
] as const

/** What documentation for VitePress, Docusaurus and mdBook is written in. */
export const docsFeatures = ['callout', 'codeMarks', 'explicitIds', 'fenceInfo', 'tabs'] as const

const others = ['breaks', 'cjkEmphasis', 'hiddenLines', 'lineNumbers', 'linkify'] as const

export const features = [...gfm, ...full, ...docsFeatures, ...others] as const

/** Switching one of these on brings the syntax that it gives a meaning to. */
const needs: Partial<Record<Feature, readonly Feature[]>> = {
  callout: ['alert', 'container'],
  tabs: ['container', 'fenceInfo']
}

/** Those that look at each block of code in the hast. */
export const codeFeatures = ['codeMarks', 'fenceInfo', 'hiddenLines', 'lineNumbers'] as const

/** Everyday names for constructs. */
const groups = {
  emphasis: ['attention'],
  heading: ['headingAtx', 'setextUnderline'],
  html: ['htmlFlow', 'htmlText'],
  image: ['labelStartImage'],
  link: ['labelStartLink']
} as const

/** Names that are options as well. */
export const switches = [
  'breaks',
  'headingIds',
  'highlight',
  'html',
  'linkify',
  'typographer'
] as const

export const presets = {
  zero: [],
  commonmark: constructs,
  gfm: [...constructs, ...gfm],
  full: [...constructs, ...gfm, ...full]
} as const

export type Preset = keyof typeof presets
type Named = (typeof constructs)[number] | (typeof features)[number]
/** The last two cannot be named. The format `markdown` brings one, and `expanded` the other for an MDX file. */
export type Feature = Named | 'mathSource' | 'mdx'
export type Switchable = Named | keyof typeof groups

const all: readonly Feature[] = [...features, ...constructs]

/** All that `enable` and `disable` take. */
export const switchables = [...all, ...Object.keys(groups)]

interface Choices extends Partial<Record<(typeof switches)[number], unknown>> {
  to?: unknown
  preset?: Preset | undefined
  enable?: readonly Switchable[] | undefined
  disable?: readonly Switchable[] | undefined
}

const ofPage = [...docsFeatures, 'headingIds', 'highlight', 'math'] as const
const rewriting = ['abbreviation', 'breaks', 'linkify', 'typographer'] as const

/** The preset, then `enable`, then `disable`, then the options that have a feature's name. */
export function activeFeatures(options: Choices): Set<Feature> {
  const active = new Set<Feature>(presets[options.preset ?? 'gfm'])

  function set(name: string, isOn: boolean): void {
    for (const feature of featuresNamed(name)) active[isOn ? 'add' : 'delete'](feature)
    for (const needed of (isOn && needs[name as Feature]) || []) active.add(needed)
  }

  for (const name of options.to === 'page' && !options.preset ? ofPage : []) set(name, true)
  for (const name of options.enable ?? []) set(name, true)
  for (const name of options.disable ?? []) set(name, false)
  for (const name of switches) if (options[name] !== undefined) set(name, options[name] !== false)
  // To say no to links from addresses is to say no to GitHub's too.
  if (options.linkify === false) set('autolinkLiteral', false)
  if (options.to === 'markdown') active.add('mathSource')
  // These would rewrite what the author wrote.
  for (const name of options.to === 'expanded' ? rewriting : []) active.delete(name)
  return active
}

export function isFeature(name: string): name is Named {
  return all.some((feature) => feature === name)
}

export function allowsHtml(active: ReadonlySet<Feature>): boolean {
  return groups.html.some((name) => active.has(name))
}

export function featuresNamed(name: string): readonly Feature[] {
  const found =
    Object.entries(groups).find(([group]) => group === name)?.[1] ?? all.filter((it) => it === name)
  if (found.length > 0) return found

  throw new TypeError(
    `No feature or construct is named \`${name}\`.${didYouMean(String(name), switchables)}
Features: ${features.toSorted().join(', ')}.
Constructs: ${[...constructs, ...Object.keys(groups)].sort().join(', ')}.`
  )
}
