import {constants, copyFileSync, lstatSync, mkdirSync, readdirSync} from 'node:fs'
import {dirname, join, relative} from 'node:path'
import {fileURLToPath} from 'node:url'
import {explainSystemError} from '@emdd/core/internal/node'
import {CommandError, exitCodes} from '../errors.js'
import {parseFlags} from '../flags.js'
import {initHelp, showHelp} from '../help.js'

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('init', args, {help: 'boolean'})
  if (values.help) return showHelp(initHelp)
  const [folder] = paths
  if (!folder || paths.length > 1)
    throw new CommandError('Name one folder, as in `emdd init my-site`.')

  const starter = fileURLToPath(new URL('../../../assets/starter', import.meta.url))
  const names = readdirSync(starter, {recursive: true, withFileTypes: true})
    .filter((entry) => entry.isFile())
    .map((entry) => relative(starter, join(entry.parentPath, entry.name)))

  try {
    const taken = names
      .map((it) => join(folder, it))
      .filter((it) => lstatSync(it, {throwIfNoEntry: false}))
    if (taken.length > 0)
      throw new Error(`it would replace ${taken.map((it) => `\`${it}\``).join(', ')}`)

    for (const name of names) {
      mkdirSync(dirname(join(folder, name)), {recursive: true})
      copyFileSync(join(starter, name), join(folder, name), constants.COPYFILE_EXCL)
    }
  } catch (cause) {
    throw new CommandError(`Cannot start a site in \`${folder}\`: ${explainSystemError(cause)}.`, {
      cause
    })
  }

  const quoted = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`
  process.stderr.write(
    `Wrote ${names.length} files. See the site with: emdd site ${quoted} --serve\n`
  )
  return exitCodes.success
}
