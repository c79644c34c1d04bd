import {parentPort, workerData} from 'node:worker_threads'
import {runTask} from '@emdd/tasks'
import {readSite} from '../config/read-site.js'
import {Staging} from '../output/staging.js'
import type {Page, Rendering} from '../pages/page.js'
import {Renderer} from '../pages/renderer.js'
import {readSharedParts} from '../pages/shared-parts.js'
import type {WorkerData} from './render-thread.js'

const {request, pages, routes, stagingFolder}: WorkerData = workerData
const site = await runTask(readSite(request))
const staging = new Staging(site.output, stagingFolder)
const renderer = new Renderer({
  site,
  pages,
  routes,
  staging,
  parts: readSharedParts(site),
  mayWait: true
})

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
