// The process in which JavaScript examples run.

import {Socket} from 'node:net'
import {OutputFile} from '../output-file.js'
import {Evaluator, type Host} from './evaluator.js'
import {importerFor} from './modules.js'
import type {Message, Opening} from './request.js'
import {watchResources} from './resources.js'
import {Surroundings} from './surroundings.js'

const channel = new Socket({fd: 3}).setEncoding('utf8')
watchResources()
const files = [new OutputFile(1), new OutputFile(2)] as const
const surroundings = new Surroundings()
const {parse, stringify} = JSON
let evaluator: Evaluator | undefined
let received = ''
let served = Promise.resolve()

const host: Omit<Host, 'importer'> = {
  surroundings,

  capture() {
    const [output, errorOutput] = files.map((file) => {
      let text = ''
      file.take()
      return () => (text += file.take())
    }) as [() => string, () => string]
    return {output, errorOutput}
  },

  onIdle(callback) {
    let isWaiting = true

    function stop(): void {
      if (isWaiting) channel.ref()
      isWaiting = false
      process.off('beforeExit', wake)
    }

    function wake(): void {
      stop()
      callback()
    }

    channel.unref()
    process.on('beforeExit', wake)
    return stop
  }
}

async function open(document: Opening): Promise<Evaluator> {
  await evaluator?.close()
  const {path, configurationFile} = document
  const keep = surroundings.keepChanges()
  const {globals, fixtures} = configurationFile
    ? await (await import('../../api/options.js')).loadOptions(configurationFile)
    : {globals: undefined, fixtures: undefined}
  keep()
  return new Evaluator(
    {...document, fixtures, globals: {...globals, ...document.globals}},
    {...host, importer: importerFor(path)}
  )
}

async function answer({open: document, run}: Message): Promise<object> {
  if (document) evaluator = await open(document)
  if (!run) return {fault: await evaluator?.close()}
  return {
    ...(await evaluator?.run(run)),
    hasLoaded: evaluator?.hasLoaded,
    needsClosing: evaluator?.needsClosing
  }
}

async function serve(line: string): Promise<void> {
  const reply = await answer(parse(line)).catch((error) => ({
    output: '',
    sightings: [],
    error: {reason: String(error)}
  }))
  channel.write(`${stringify(reply)}\n`)
}

channel.on('data', (data) => {
  const lines = (received + data).split('\n')
  received = lines.pop() ?? ''
  for (const line of lines) served = served.then(() => serve(line))
})

// The command is gone, so nobody else will end what the examples started.
channel.on('error', () => {}).on('close', () => process.kill(0, 'SIGKILL'))
// What an example that is over has left behind concerns no other.
process.on('uncaughtException', () => {})
