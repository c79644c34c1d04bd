import {resolve} from 'node:path'
import {Analyzer} from '@emdd/core/internal'
import {runTask} from '@emdd/util/tasks'
import type {VFile} from 'vfile'
import {CommandError, exitCodes} from '../errors.js'
import {findFiles} from '../find-files.js'
import {parseFlags} from '../flags.js'
import {checkHelp, showHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {commonFlags, createOptionsReader} from '../options.js'
import {writeStandardOutput} from '../output.js'
import {attempt, count, printMessages} from '../processing.js'
import {findingOf, reports} from '../reports.js'

const flags = {...commonFlags, format: 'string', strict: 'boolean'} as const

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('check', args, flags)
  if (values.help) return showHelp(checkHelp)
  const {format = 'pretty'} = values
  const report = reports.get(format)

  if (!report && format !== 'pretty') {
    throw new CommandError(
      `\`--format\` cannot be \`${format}\`. It must be one of: pretty, json, github.`
    )
  }

  const optionsFor = createOptionsReader(values, async (options, path) =>
    (await import('@emdd/site/internal')).withSiteParts(options, path)
  )
  const files = await readDocuments('check', await findFiles('check', paths), optionsFor)
  const sources = files.map((file) => file.value)

  for (const file of files) {
    const analyzer = new Analyzer(await optionsFor(file))
    await attempt(file, () => runTask(analyzer.check(analyzer.parse(file))))
  }

  keepOwnMessages(files)
  const messages = files.flatMap((file) => file.messages)
  const errors = messages.filter((message) => message.fatal).length

  if (report) await writeStandardOutput(report(messages.map(findingOf)))
  else
    for (const [index, file] of files.entries())
      await printMessages(file, sources[index] ?? '', {...values, ...(await optionsFor(file))})

  process.stderr.write(
    `${count(files.length, 'file')}, ${count(errors, 'error')}, ${count(messages.length - errors, 'warning')}\n`
  )
  return errors > 0 || (values.strict && messages.length > 0) ? exitCodes.fault : exitCodes.success
}

/** Report each fault once, however many documents include the file that has it. */
function keepOwnMessages(files: VFile[]): void {
  const includes = (file: VFile, other: VFile) =>
    file.data.dependencies?.includes(resolve(other.path ?? ''))
  const seen = new Set<string>()

  for (const file of files) {
    // A part may use the templates and the variables of what includes it, which has checked it in that setting.
    const isPart = files.some((other) => includes(other, file) && !includes(file, other))

    file.messages = file.messages.filter((message) => {
      const key = JSON.stringify({...findingOf(message), file: resolve(message.file ?? '')})
      if (seen.has(key) || (isPart && /^unknown-(?:template|variable)$/.test(message.ruleId ?? '')))
        return false
      seen.add(key)
      return true
    })
  }
}
