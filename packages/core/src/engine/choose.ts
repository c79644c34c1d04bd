import {workCounter} from '@emdd/limits'
import {nameTests} from 'micromark-extension-emdd/internal'
import type {Data} from 'unified'
import type {Syntax} from '../features/syntax.js'
import {constructs, type Feature, gfmSyntax} from '../settings/features.js'
import type {Settings} from '../settings/settings.js'
import type {Dialect} from './dialect.js'

/** The dialect in which Sätteri may read for emdd's own processor, if there is one. */
export function dialectFor(settings: Settings, syntax: Syntax[], data: Data): Dialect | undefined {
  const {engine, features} = settings
  const {fromMarkdownExtensions = []} = data
  const micromarkExtensions = (data.micromarkExtensions ?? []).filter((it) => it !== workCounter)
  const frontmatter = features.has('frontmatter')
  const gfm = features.has('table')
  // `remark-emdd` and `remark-frontmatter` each add one, beside the guard. Any more are the user's.
  const own = syntax.length + 1 + Number(frontmatter)
  const isOff = (name: Feature) => !features.has(name) && !name.startsWith('html')

  if (
    engine === 'micromark' ||
    features.has('mdx') ||
    micromarkExtensions.length !== own + 1 ||
    fromMarkdownExtensions.length !== own ||
    gfmSyntax.some((name) => features.has(name) !== gfm) ||
    constructs.some(isOff)
  ) {
    return undefined
  }

  const names = micromarkExtensions.map((extension) => nameTests.get(extension)).find(Boolean)
  return (
    names && {
      gfm,
      frontmatter,
      names,
      features,
      maxNesting: settings.forCalls.limits?.maxNesting,
      html: features.has('htmlFlow') && features.has('htmlText')
    }
  )
}
