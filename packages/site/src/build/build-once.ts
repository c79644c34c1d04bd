import {runTask} from '@emdd/util/tasks'
import type {Request} from '../config/configuration.js'
import {build, type Progress, type Report} from './build.js'
import {readSite} from './read-site.js'

export async function buildOnce(request: Request, onProgress?: Progress): Promise<Report> {
  return runTask(build(await runTask(readSite(request)), {mayWait: true, onProgress}))
}
