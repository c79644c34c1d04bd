import {toFile} from '@emdd/core/internal'
import {decode} from '@emdd/util/text'
import {formatCalls} from '../../format/format-calls.js'
import {exitCodes} from '../errors.js'
import {findFiles} from '../find-files.js'
import {parseFlags} from '../flags.js'
import {fmtHelp, showHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {commonFlags, createOptionsReader} from '../options.js'
import {writeStandardOutput} from '../output.js'
import {attempt, count, printMessages} from '../processing.js'
import {encodeAsBefore, writeFileAtomically} from '../write-files.js'

const flags = {...commonFlags, check: 'boolean'} as const

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('fmt', args, flags)
  if (values.help) return showHelp(fmtHelp)
  const optionsFor = createOptionsReader(values)
  const files = await readDocuments('fmt', await findFiles('fmt', paths), optionsFor)
  let changed = 0

  for (const file of files) {
    const options = await optionsFor(file)
    const source = file.value
    const {exact, encoding} = decode(source, options.encoding)
    const formatted = await attempt(
      file,
      () => toFile(file, options) && formatCalls(exact, options)
    )
    await printMessages(file, source, {...values, ...options})
    if (formatted === undefined) continue
    if (formatted !== exact) changed++

    const bytes = () => encodeAsBefore(formatted, {path: file.path, source, exact, encoding})

    if (values.check) {
      if (formatted !== exact) await writeStandardOutput(`${file.path ?? '<stdin>'}\n`)
    } else if (!file.path) await writeStandardOutput(bytes())
    else if (formatted !== exact) writeFileAtomically(file.path, bytes())
  }

  if (values.check || files.some((file) => file.path)) {
    process.stderr.write(
      `${count(files.length, 'file')}, ${changed} ${values.check ? 'to format' : 'formatted'}\n`
    )
  }

  const failed = files.some((file) => file.messages.some((message) => message.fatal))
  return failed || (values.check && changed > 0) ? exitCodes.fault : exitCodes.success
}
