import {basename} from 'node:path'
import {BaseSequencer} from 'vitest/node'

// Until it has timed them, Vitest takes short files for quick ones, and would end with these on one core.
const slow = ['examples-command', 'playground', 'manual', 'loading', 'site-preview', 'site-large']
const isSlow = ({moduleId}) => slow.includes(basename(moduleId, '.test.js'))
// A worker serves one project, so these go last, and no warm worker has to give way to them.
const isApart = ({project}) => project.name === 'development'

export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const usual = await super.sort(files)
    return usual.sort((a, b) => isApart(a) - isApart(b) || isSlow(b) - isSlow(a))
  }
}
