import {existsSync} from 'node:fs'
import {join} from 'node:path'
import {stripVTControlCharacters} from 'node:util'
import {codeOf} from '@emdd/core/internal/node'
import {
  buildOnce,
  ConfigurationError,
  type Request,
  startPreview,
  watchSite
} from '@emdd/site/internal'
import {configurationIn} from '../configuration.js'
import {CommandError, exitCodes, explain} from '../errors.js'
import {parseFlags, readWholeNumber} from '../flags.js'
import {showHelp, siteHelp} from '../help.js'
import {commonFlags, htmlFlags, optionsOfFlags} from '../options.js'
import {BuildDisplay} from '../site-display.js'

const flags = {
  ...commonFlags,
  ...htmlFlags,
  jobs: 'string',
  out: 'string',
  output: 'string',
  port: 'string',
  serve: 'boolean',
  strict: 'boolean',
  watch: 'boolean'
} as const

const defaultPort = 8080

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('site', args, flags)
  if (values.help) return showHelp(siteHelp)
  if (paths.length > 1)
    throw new CommandError('A site has one source folder. See `emdd site --help`.')
  if (values.port !== undefined && !values.serve)
    throw new CommandError('`--port` goes with `--serve`.')

  const [source] = paths
  const request: Request = {
    configuration: (await configurationIn(source ?? '.', values, false)) ?? {},
    wasFound: values.config === undefined,
    options: optionsOfFlags(values),
    source,
    output: values.out ?? values.output,
    jobs: readWholeNumber('--jobs', values.jobs, {least: 1, most: 256}),
    strict: values.strict
  }
  const port = readWholeNumber('--port', values.port, {least: 0, most: 65_535})
  const display = new BuildDisplay(values.verbose ?? false)

  if (values.watch || values.serve)
    return watch(request, display, values.serve ? await listen(port) : undefined)

  try {
    const report = await buildOnce(request, display.progress)
    display.finish(report, display.messagesOf(report) + (report.isGood ? '' : hintFor(request)))
    return report.isGood ? exitCodes.success : exitCodes.fault
  } catch (cause) {
    throw cause instanceof ConfigurationError ? new CommandError(cause.message, {cause}) : cause
  }
}

/** emdd 0.10's sites have a configuration of a name that is not looked for. */
function hintFor({configuration, source = '.'}: Request): string {
  const path = join(source, 'config.json')
  return typeof configuration === 'string' || !existsSync(path)
    ? ''
    : `\`${path}\` was not read. If it configures this site, name it with \`--config\`.\n`
}

/** Unless a port is named, the next free one will do. */
async function listen(
  named: number | undefined,
  port = named ?? defaultPort
): ReturnType<typeof startPreview> {
  try {
    return await startPreview(port)
  } catch (cause) {
    const isTaken = codeOf(cause) === 'EADDRINUSE'
    if (isTaken && named === undefined && port < defaultPort + 20) return listen(named, port + 1)
    const why = isTaken ? 'it is in use' : explain(cause, false)
    throw new CommandError(`Cannot serve on port ${port}: ${why}. Name another with \`--port\`.`, {
      cause
    })
  }
}

function watch(
  request: Request,
  display: BuildDisplay,
  preview: Awaited<ReturnType<typeof startPreview>> | undefined
): Promise<never> {
  /** What the last build had to say. */
  let last: string | undefined
  let announced: string | undefined

  function announce(base: string): void {
    const line = preview ? `Serving ${preview.origin}${base}` : 'Watching for changes'
    if (line !== announced) process.stderr.write(`${line} (Ctrl+C stops it)\n`)
    announced = line
  }

  watchSite(request, {
    onStart: () => display.start(),
    onProgress: display.progress,
    onBuilt(report) {
      const messages = display.messagesOf(report)
      const errors = report.isGood ? '' : stripVTControlCharacters(messages)
      preview?.update({site: report, hasChanged: report.changed > 0, errors})
      // Many changes make no difference, such as that to a log of these very lines.
      if (report.changed > 0 || messages !== last) display.finish(report, messages)
      last = messages
      announce(report.base)
    },
    onFailed(reason) {
      preview?.update({hasChanged: false, errors: reason})
      if (reason !== last) process.stderr.write(`emdd: ${reason}\n`)
      last = reason
      if (!announced) announce('/')
    }
  })

  return new Promise(() => {})
}
