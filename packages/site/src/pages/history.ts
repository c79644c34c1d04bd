import {spawnSync} from 'node:child_process'
import type {Site} from '../config/site.js'
import {labelOf} from '../files/paths.js'
import type {Finding} from '../sources/findings.js'
import type {Page} from './page.js'

/** For each source file that git knows, the time of its last commit as ISO 8601. */
export type History = ReadonlyMap<string, string>

const log = ['log', '--no-show-signature', '--no-renames', '--relative', '--name-only', '-z']

export function readHistory({configuration, source}: Site, findings: Finding[]): History {
  const times = new Map<string, string>()
  if (!configuration.lastUpdated) return times
  const file = labelOf(configuration.configurationFile ?? source)
  const warn = (reason: string) => findings.push({file, fatal: false, ruleId: 'no-history', reason})
  const {stdout, stderr, status, error} = spawnSync(
    'git',
    [...log, '--format=%x01%cI %D', '--', '.'],
    {
      cwd: source,
      encoding: 'utf8',
      maxBuffer: Infinity
    }
  )

  if (status !== 0) {
    warn(
      `\`lastUpdated\` shows no dates, as git gave none: ${error?.message ?? stderr.split('\n')[0]}`
    )
    return times
  }

  for (const commit of stdout.split('\x01').slice(1)) {
    const [head = '', ...paths] = commit.split(/\0\n?/)
    const unseen = paths.filter((it) => it && !times.has(it))

    // The oldest commit of a shallow clone seems to have added every file.
    if (!/\bgrafted\b/.test(head))
      for (const path of unseen) times.set(path, head.split(' ')[0] ?? '')
    else if (unseen.length > 0)
      warn(
        '`lastUpdated` has no date for some pages, as this clone is shallow. Run `git fetch --unshallow`, or clone with the whole history.'
      )
  }

  return times
}

/** A page's own `lastUpdated` is a date, or `false` for none. */
export function updatedOf({path, docArgs: {lastUpdated}}: Page, history: History): unknown {
  return lastUpdated === undefined || lastUpdated === true ? history.get(path) : lastUpdated
}
