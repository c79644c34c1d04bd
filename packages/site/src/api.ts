import {requireModule} from '@emdd/core/internal/node'
import {failIfErrors} from '@emdd/util/messages'
import type {Task} from '@emdd/util/tasks'
import {VFile} from 'vfile'
import {build, type Report} from './build/build.js'
import {buildOnce} from './build/build-once.js'
import {readSite, readSiteFile} from './build/read-site.js'
import type {SiteConfiguration} from './config/configuration.js'
import {toMessage} from './sources/findings.js'

export interface SiteResult {
  /** The absolute path of the output folder. */
  directory: string
  /** How many pages the site has, and how many of them this build rendered. */
  pages: number
  rendered: number
  /** The warnings. */
  messages: VFile['messages']
}

/** Read and check a configuration file. The paths in it go on starting from its folder. */
export function loadSiteConfiguration(path: string): SiteConfiguration {
  return now(readSiteFile(path, requireModule))
}

/** Build a site. On errors, rejects with the first, which lists all `messages`, and writes nothing. */
export async function buildSite(configuration: SiteConfiguration = {}): Promise<SiteResult> {
  return resultOf(await buildOnce({configuration}))
}

export class EMDDSiteGenerator {
  /** `buildSite` for pages that do not wait. The site is written when it returns. */
  generateFromConfig(configuration: SiteConfiguration = {}): SiteResult {
    const site = now(readSite({configuration}, requireModule))
    const result = resultOf(now(build(site, {mayWait: false})))
    // Programs written for emdd 0.10 do not look at the result.
    for (const it of result.messages) console.warn(`emdd: ${String(it)} [${it.ruleId}]`)
    return result
  }
}

function resultOf({directory, pages, rendered, findings}: Report): SiteResult {
  const messages = findings.map(toMessage)
  failIfErrors(new VFile({messages}))
  return {directory, pages, rendered, messages}
}

function now<Value>(task: Task<Value>): Value {
  const step = task.next()
  if (step.done) return step.value
  throw new Error('This site has to wait for a promise. Use `buildSite`, from `emdd/site`.')
}
