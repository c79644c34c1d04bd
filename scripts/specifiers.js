import {readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'

// As `tsc` writes them: in a statement, in a call, or in a type.
const specifier =
  /(?<=\bfrom |^import |\b(?:import|require)\(|\bdeclare module )(['"])([^'"\n]+)\1/gm

/** Change what the compiled files in a folder import. `map` gives the new specifier, or nothing. */
export function mapSpecifiers(folder, map) {
  const names = readdirSync(folder, {recursive: true}).filter((it) => /\.c?[jt]s$/.test(it))

  for (const path of names.map((it) => join(folder, it))) {
    const code = readFileSync(path, 'utf8')
    const mapped = code.replace(specifier, (_, quote, it) => quote + (map(it, path) ?? it) + quote)
    if (mapped !== code) writeFileSync(path, mapped)
  }
}
