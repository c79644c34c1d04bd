import {relative} from 'node:path'
import {fileURLToPath} from 'node:url'

const place = /^((?:file:|\/|[A-Za-z]:\\).*):(\d+)$/m

/** The file and line of a syntax error in a module, or in one that it imports. */
export function placeOfSyntaxError(url: string, {message, stack = ''}: Error): string | undefined {
  const report = place.test(stack) ? stack : reportOfCrash(url)
  const [, file, line] = place.exec(report) ?? []
  if (!file || !report.includes(`SyntaxError: ${message}`)) return undefined
  return `${relative('.', file.startsWith('file:') ? fileURLToPath(file) : file)}:${line}`
}

/** For an ES module, Node tells the place only as it crashes. The second import cannot be linked, so no code runs. */
function reportOfCrash(url: string): string {
  const code = `import ${JSON.stringify(url)}; import {noSuchExport} from 'node:os'`
  const {spawnSync} = process.getBuiltinModule('node:child_process')
  const args = ['--input-type=module', '-e', code]
  return spawnSync(process.execPath, args, {encoding: 'utf8', timeout: 10_000}).stderr ?? ''
}
