import {didYouMean} from '@emdd/util/messages'
import type {ExampleOptions} from '../examples/example.js'
import {readFlags} from '../examples/flags.js'

const word = /([^\s,{}:="']+)(?:[:=](?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s,}]*)))?/g
const switches = ['skip', 'notest', 'continuation', 'setup', 'teardown', 'xfail'] as const
const names: string[] = [...switches, 'skipif', 'retry', 'timeout', 'fixture', 'name']

/** A fence's language, and the rest of its info string. `{.js setup}` is `js setup`. */
export function readInfo(info: string): {lang: string; rest: string} {
  const [, lang = '', rest = ''] = /^\{?\s*\.?([\w+#-]*)(.*)/s.exec(info.trim()) ?? []
  return {lang: lang.toLowerCase(), rest}
}

/** Whether some text is meant as options, and not as code or a title. */
export function isOptions(text: string): boolean {
  const words = [...text.matchAll(word)]
  return (
    text.replace(word, '').replace(/[\s,]/g, '') === '' &&
    words.every(([, name = '']) => names.includes(name) || /^[+-][A-Z_]+$/.test(name))
  )
}

/** Add the options in some text. An info string has other tools' words too, so it is not `isStrict`. */
export function readOptions(text: string, options: ExampleOptions, isStrict: boolean): void {
  for (const [, name = '', double, single, bare] of text.matchAll(word)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare
    const on = switches.find((it) => it === name)

    if (on) options[on === 'notest' ? 'skip' : on] = value !== 'false'
    else if (/^[+-][A-Z_]+$/.test(name)) Object.assign(options.flags, readFlags([name]))
    else if (name === 'retry' || name === 'timeout') options[name] = wholeNumber(name, value)
    else if (name === 'fixture') options.fixtures.push(required(name, value))
    else if (name === 'name' || name === 'skipif') options[name] = required(name, value)
    else if (isStrict) {
      throw new TypeError(
        `An example has no option \`${name}\`.${didYouMean(name, names)} The options are: ${names.join(', ')}.`
      )
    }
  }
}

function required(name: string, value: string | undefined): string {
  if (value) return value
  throw new TypeError(`The option \`${name}\` needs a value, as in \`${name}="…"\`.`)
}

function wholeNumber(name: string, value = ''): number {
  const least = name === 'timeout' ? 1 : 0
  if (/^\d{1,9}$/.test(value) && Number(value) >= least) return Number(value)
  throw new TypeError(
    `The option \`${name}\` takes a whole number from ${least} on, not \`${value}\`.`
  )
}
