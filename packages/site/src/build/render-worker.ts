import {workerData} from 'node:worker_threads'
import {runTask} from '@emdd/tasks'
import {readSite} from '../config/read-site.js'
import {Staging} from '../output/staging.js'
import type {Page, Rendering} from '../pages/page.js'
import {Renderer} from '../pages/renderer.js'
import {readSharedParts} from '../pages/shared-parts.js'
import type {WorkerData} from './render-all.js'

// Tinypool puts data of its own first.
const {request, pages, stagingFolder}: WorkerData = workerData[1]
const site = await runTask(readSite(request))
const staging = new Staging(site.output, stagingFolder)
const renderer = new Renderer({site, pages, staging, parts: readSharedParts(site), mayWait: true})

export default async function renderBatch(batch: Page[]): Promise<Rendering[]> {
  const renderings: Rendering[] = []
  for (const page of batch) renderings.push(await runTask(renderer.render(page)))
  return renderings
}
