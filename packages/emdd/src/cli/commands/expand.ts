import {chmodSync, existsSync, readFileSync, realpathSync, rmSync, statSync} from 'node:fs'
import {dirname, join, resolve, sep} from 'node:path'
import {
  digestOf,
  digestOfFile,
  formatManifest,
  manifestName,
  readManifest,
  realPathOf,
  removeEmptyFolders
} from '@emdd/site/internal'
import {decode} from '@emdd/util/text'
import {expandFolder, isLeftOut, type Output} from '../../expand/folder.js'
import {CommandError, exitCodes} from '../errors.js'
import {parseFlags, type Values} from '../flags.js'
import {expandHelp, showHelp} from '../help.js'
import {commonFlags, createOptionsReader} from '../options.js'
import {count, printMessages} from '../processing.js'
import {tellWatcher, watch} from '../watch.js'
import {encodeAsBefore, writeFileAtomically} from '../write-files.js'

const flags = {...commonFlags, output: 'string', strict: 'boolean', watch: 'boolean'} as const

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('expand', args, flags)
  if (values.help) return showHelp(expandHelp)
  const [source, more] = paths
  if (!source || more || !values.output)
    throw new CommandError('Name one folder, and another to write to: `emdd expand SOURCE -o OUT`.')
  if (!statSync(source, {throwIfNoEntry: false})?.isDirectory())
    throw new CommandError(
      `\`${source}\` is no folder. For one file, use \`emdd render --to expanded\`.`
    )
  const output = realPathOf(resolve(values.output))
  if ((realpathSync(source) + sep).startsWith(join(output, sep)))
    throw new CommandError(`Will not write to \`${values.output}\`: it holds the sources.`)
  if (values.watch)
    return watch(
      ['expand', ...args],
      {sources: [realpathSync(source)], folder: source, output},
      values
    )
  return expand(source, output, values)
}

async function expand(
  source: string,
  output: string,
  values: Values<typeof flags>
): Promise<number> {
  const outputs = await expandFolder(source, output, createOptionsReader(values))
  const pages = outputs.flatMap(({page}) => page ?? [])
  await tellWatcher(pages.map(({file}) => file))
  for (const {file, bytes, options} of pages)
    await printMessages(file, bytes, {...values, ...options})

  if (pages.some(({file}) => file.messages.some(({fatal}) => fatal || values.strict)))
    throw new CommandError('Nothing was written.', {exitCode: exitCodes.fault})

  const {written, removed} = publish(outputs, output)
  process.stderr.write(`${count(outputs.length, 'file')}, ${written} written, ${removed} removed\n`)
  return exitCodes.success
}

function publish(outputs: Output[], folder: string): {written: number; removed: number} {
  const names = new Set<string>()

  const files = outputs.map((it) => {
    if (names.has(it.name))
      throw new CommandError(`Two files would become \`${it.name}\`. Rename \`${it.source}\`.`)
    names.add(it.name)
    const content = contentOf(it)
    return {...it, content, digest: content ? digestOf(content) : digestOfFile(it.source)}
  })

  const earlier = readManifest(folder, (name) => !/^\.{0,2}$/.test(name) && !isLeftOut(name))
  const entries = files.map(({name, digest}): [string, string] => [name, digest])
  const changed = files.filter(({name, digest}) => digestOfFile(join(folder, name)) !== digest)
  const listed = new Set(earlier.map(([name]) => name))
  const foreign = changed.find(({name}) => !listed.has(name) && existsSync(join(folder, name)))
  if (foreign)
    throw new CommandError(
      `Will not overwrite \`${join(folder, foreign.name)}\`, which emdd did not write. Move it away, or write to another folder.`
    )
  const gone = earlier.filter(
    ([name, digest]) => !names.has(name) && digestOfFile(join(folder, name)) === digest
  )
  if (changed.length === 0 && formatManifest(earlier) === formatManifest(entries))
    return {written: 0, removed: 0}

  // If the command is stopped halfway, the list has all that it may have written.
  writeFileAtomically(join(folder, manifestName), formatManifest([...earlier, ...entries]))

  for (const [name] of gone) {
    rmSync(join(folder, name), {force: true})
    removeEmptyFolders(dirname(join(folder, name)), folder)
  }

  for (const {name, source, content} of changed) {
    writeFileAtomically(join(folder, name), content ?? readFileSync(source))
    chmodSync(join(folder, name), statSync(source).mode | 0o200)
  }

  writeFileAtomically(join(folder, manifestName), formatManifest(entries))
  return {written: changed.length, removed: gone.length}
}

/** Nothing, for a file that is the same as its source. */
function contentOf({source, page}: Output): Uint8Array | undefined {
  if (!page) return undefined
  const {exact, encoding} = decode(page.bytes, page.options.encoding)
  const text = String(page.file)
  return text === exact
    ? undefined
    : encodeAsBefore(text, {path: source, source: page.bytes, exact, encoding})
}
