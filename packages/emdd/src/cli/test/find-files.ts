import {existsSync, readdirSync, readFileSync, statSync} from 'node:fs'
import {dirname, join, normalize, relative, resolve, sep} from 'node:path'
import {decode} from '@emdd/util/text'
import ignore, {type Ignore} from 'ignore'
import picomatch from 'picomatch'
import {findFiles} from '../find-files.js'

export interface Choice {
  modules?: boolean | undefined
  /** More files to take from folders. */
  globs: readonly string[]
  /** Files to leave out, with the folder that each glob starts from. */
  ignored: Array<{glob: string; folder: string}>
}

type Rules = Array<{folder: string; patterns: Ignore}>

const markdown = /\.(?:md|emdd|markdown|mdx|svx)$/i
const modules = /(?<!\.d)\.[cm]?[jt]sx?$/i
const wayTo = (folder: string, path: string) => relative(folder, path).replaceAll(sep, '/')

/** The files under test that these files, folders and globs stand for, each once. */
export async function findTestFiles(paths: string[], choice: Choice): Promise<string[]> {
  const globs = choice.globs.map(matcherOf)
  const ignored = choice.ignored.map(({glob, folder}) => ({folder, matches: matcherOf(glob)}))
  const found: string[][] = []

  for (const path of paths) {
    const isWanted = (file: string) =>
      markdown.test(file) ||
      (choice.modules && modules.test(file)) ||
      globs.some((matches) => matches(wayTo(path, file)) || matches(wayTo('.', file)))
    const isFolder = existsSync(path) && statSync(path).isDirectory()
    found.push(
      isFolder
        ? filesIn(path, rulesAbove(resolve(path))).filter(isWanted)
        : await findFiles('test', [path])
    )
  }

  return [...new Set(found.flat().map((it) => normalize(it)))].filter(
    (file) => !ignored.some(({folder, matches}) => matches(wayTo(folder, file)))
  )
}

/** As in `.gitignore`, a glob with no slash matches at any depth, and a folder stands for all in it. */
function matcherOf(written: string): (path: string) => boolean {
  const glob = written.replaceAll('\\', '/').replace(/\/$/, '')
  const rooted = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`
  const matches = picomatch([rooted, `${rooted}/**`], {dot: true})
  return (path) =>
    matches(path) || (!glob.includes('/') && matches(path.replace(/^(?:\.\.\/)+/, '')))
}

function filesIn(folder: string, outer: Rules): string[] {
  const rules = [...outer, ...rulesIn(folder)]

  return readdirSync(folder, {withFileTypes: true})
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name)
      if (
        entry.name.startsWith('.') ||
        entry.name === 'node_modules' ||
        isIgnored(path, entry.isDirectory(), rules)
      )
        return []
      return entry.isDirectory() ? filesIn(path, rules) : entry.isFile() ? path : []
    })
}

/** The innermost file that has something to say decides. */
function isIgnored(path: string, isFolder: boolean, rules: Rules): boolean {
  for (const {folder, patterns} of rules.toReversed()) {
    const {ignored, unignored} = patterns.test(wayTo(folder, path) + (isFolder ? '/' : ''))
    if (ignored || unignored) return ignored
  }

  return false
}

function rulesIn(folder: string): Rules {
  const path = join(folder, '.gitignore')
  return existsSync(path) ? [{folder, patterns: ignore().add(decode(readFileSync(path)).text)}] : []
}

/** Up to the top of the repository. A folder that is asked for by name is not ignored as a whole. */
function rulesAbove(start: string): Rules {
  const rules: Rules = []

  for (let folder = start; !existsSync(join(folder, '.git')) && dirname(folder) !== folder; ) {
    folder = dirname(folder)
    rules.unshift(...rulesIn(folder).filter((it) => !isIgnored(start, true, [it])))
  }

  return rules
}
