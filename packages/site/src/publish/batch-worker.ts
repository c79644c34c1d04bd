import {parentPort} from 'node:worker_threads'
import {type Batch, writeBatch} from './batch.js'

parentPort?.on('message', (batch: Batch) => {
  writeBatch(batch)
  parentPort?.postMessage('written')
})
