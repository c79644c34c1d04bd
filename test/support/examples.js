import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {findExamples, runExamples} from 'emdd/doctest'
import {cwd} from './command.js'

export const fence = (info, ...lines) => `\`\`\`${info}\n${lines.join('\n')}\n\`\`\`\n\n`
export const js = (...lines) => fence('js', ...lines)

/** An entry point of the built package, as a configuration would import it. */
export const entry = (name) =>
  JSON.stringify(fileURLToPath(new URL(`../../packages/emdd/dist/${name}.js`, import.meta.url)))

/** Each result as its status, or as the lines and reasons of its failures. */
export async function outcomes(value, {name = 'doc.md', ...options} = {}) {
  const examples = findExamples({path: join(cwd, name), value}, options)
  const all = []

  for await (const {status, failures} of runExamples(examples, {lang: ['all'], ...options}))
    all.push(
      status === 'failed' ? failures.map((it) => `${it.line}: ${it.reason}`).join('; ') : status
    )

  return all
}
