import {parentPort, workerData} from 'node:worker_threads'
import {runTask} from '@emdd/util/tasks'
import type {Page, Rendering} from '../pages/page.js'
import {readSharedParts} from '../pages/shared-parts.js'
import {Staging} from '../publish/staging.js'
import {Renderer} from '../render/renderer.js'
import {pageTheme} from '../theme/body.js'
import {readSite} from './read-site.js'
import type {WorkerData} from './render-thread.js'

const {request, pages, routes, stagingFolder}: WorkerData = workerData
const site = await runTask(readSite(request))
const staging = new Staging(site.output, stagingFolder)
const parts = readSharedParts(site)
const renderer = new Renderer({site, pages, routes, parts, mayWait: true}, pageTheme, staging)
let queue = Promise.resolve()

parentPort?.on('message', (batch: Page[]) => {
  queue = queue.then(() => renderBatch(batch))
})

async function renderBatch(batch: Page[]): Promise<void> {
  const renderings: Rendering[] = []
  // Else a page that waits for nothing would never be found out.
  parentPort?.unref()
  for (const page of batch) renderings.push(await runTask(renderer.render(page)))
  parentPort?.ref()
  parentPort?.postMessage(renderings)
}
