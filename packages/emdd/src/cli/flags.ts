import {parseArgs} from 'node:util'
import {CommandError} from './errors.js'

/** A `list` may be repeated. A `boolean` may be `--no-flag` or `--flag=false`. */
type Kind = 'boolean' | 'string' | 'list'

export type Values<Flags> = {
  [Name in keyof Flags]?: Flags[Name] extends 'boolean'
    ? boolean
    : Flags[Name] extends 'list'
      ? string[]
      : string
}

const shortNames: Record<string, string> = {help: 'h', output: 'o'}
const toKebabCase = (name: string) => name.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)

/** Read a command's arguments. The flag for `linkTarget` is `--link-target`. */
export function parseFlags<Flags extends Record<string, Kind>>(
  command: string,
  args: string[],
  flags: Flags
): {values: Values<Flags>; paths: string[]} {
  const declared = Object.entries(flags).flatMap(([name, kind]) => {
    const type = kind === 'boolean' ? 'boolean' : 'string'
    const option = {type, ...(shortNames[name] && {short: shortNames[name]})} as const
    return [name, toKebabCase(name)].map((spelling) => [spelling, option] as const)
  })
  const {tokens, positionals} = parseArgs({
    args,
    options: Object.fromEntries(declared),
    strict: false,
    tokens: true
  })
  const values: Record<string, boolean | string | string[]> = {}
  const find = (spelling: string) =>
    Object.keys(flags).find((it) => toKebabCase(it) === toKebabCase(spelling))

  function refuse(reason: string): never {
    throw new CommandError(`${reason} See \`emdd ${command} --help\`.`)
  }

  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const {rawName, value, inlineValue} = token
    const plain = find(token.name)
    const name = plain ?? find(token.name.replace(/^no-/, ''))
    if (!name || (!plain && (flags[name] !== 'boolean' || value !== undefined)))
      refuse(`Unknown option \`${rawName}\`.`)

    if (flags[name] === 'boolean') {
      if (!['true', 'false'].includes(value ?? 'true'))
        refuse(`\`${rawName}\` takes only \`true\` or \`false\`.`)
      values[name] = plain !== undefined && value !== 'false'
    } else {
      if (value === undefined || (!inlineValue && /^-(?![A-Z_]{2})./.test(value)))
        refuse(`\`${rawName}\` needs a value.`)
      values[name] = flags[name] === 'list' ? [values[name] ?? [], value].flat().map(String) : value
    }
  }

  return {values: values as Values<Flags>, paths: positionals}
}

export function readWholeNumber(
  flag: string,
  value: string | undefined,
  {least, most}: {least: number; most: number}
): number | undefined {
  if (value === undefined) return undefined
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value)
  throw new CommandError(
    `\`${flag}\` takes a whole number from ${least} to ${most}, not \`${value}\`.`
  )
}
