import {type Analysis, type Draft, failure} from './analysis.js'

/** In milliseconds. The sandbox's own limit comes first, but it cannot end every loop. */
const patience = 10_000

/** Gives a way to have drafts analysed in a worker. Only the latest is answered. */
export function createAnalyser(onAnalysis: (analysis: Analysis) => void): (draft: Draft) => void {
  let worker: Worker | undefined
  let waiting: Draft | undefined
  /** Set while the worker is busy. */
  let timer: ReturnType<typeof setTimeout> | undefined

  function start(): Worker {
    const started = new Worker(new URL('./worker.ts', import.meta.url), {type: 'module'})
    started.onmessage = ({data}) => finish(data)
    started.onerror = () => giveUp('The renderer could not be loaded, or it crashed.')
    return started
  }

  function send(draft: Draft): void {
    worker ??= start()
    worker.postMessage(draft)
    timer = setTimeout(giveUp, patience, `Rendering was stopped after ${patience / 1000} seconds.`)
  }

  function giveUp(reason: string): void {
    worker?.terminate()
    worker = undefined
    finish({problems: [failure(reason)]})
  }

  function finish(analysis: Analysis): void {
    const next = waiting
    clearTimeout(timer)
    timer = undefined
    waiting = undefined
    if (next) send(next)
    else onAnalysis(analysis)
  }

  return (draft) => {
    if (timer === undefined) send(draft)
    else waiting = draft
  }
}
