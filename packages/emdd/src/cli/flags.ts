import {type ParseArgsConfig, parseArgs} from 'node:util'
import {CommandError} from './errors.js'

type Flags = NonNullable<ParseArgsConfig['options']>
type Config<Declared> = {args: string[]; options: Declared; allowPositionals: true}

/** `parseArgs`, with messages that name the command's help. */
export function parseFlags<const Declared extends Flags>(
  command: string,
  args: string[],
  options: Declared
): ReturnType<typeof parseArgs<Config<Declared>>> {
  const {tokens} = parseArgs({args, options, strict: false, tokens: true})

  function refuse(reason: string): never {
    throw new CommandError(`${reason} See \`emdd ${command} --help\`.`)
  }

  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const {name, rawName, value, inlineValue} = token
    const type = Object.hasOwn(options, name) ? options[name]?.type : undefined
    if (!type) refuse(`Unknown option \`${rawName}\`.`)
    if (type === 'boolean' && value !== undefined) refuse(`\`${rawName}\` takes no value.`)
    const tookNextFlag = !inlineValue && /^-./.test(value ?? '')
    if (type === 'string' && (!value || tookNextFlag)) refuse(`\`${rawName}\` needs a value.`)
  }

  return parseArgs({args, options, allowPositionals: true})
}
