// Fences that show how a function is called, and are not meant to run.

const comment = /\/\/.*|\/\*[\s\S]*?\*\//g
const signature =
  /\s*(?:(?:export|declare|static|async|function|new) +)*\.?[\w$]+(?:[.#][\w$]+)* *\??(?:<[^()\n]*>)?\((?<parameters>[^()]*)\)(?<result> *(?::|=>|->|→|⇒)[^\n;]+)?;?[ \t]*(?:\n\s*|$)/gy
const parameter =
  /^(?:\.{3})?(?<name>[a-z_$][\w$]*|§(?=\??:))(?<type>\??\s*:.+|\?)?(?:\s*=[^>].*)?$/is
/** `[options]` and `[, options]`, which unlike `[a, b]` are hardly arrays. */
const optional = /\[\s*,|,\s*\]|\[\s*(?:\.{3})?[\w$]+\s*(?:=[^\],]+)?\]/

/**
 * The names of the parameters, if the code is only signatures. One of them must have a type or an
 * optional parameter, as `parse(text)` may well be a call that is wrong.
 */
export function parametersOfSignatures(code: string): string[] | undefined {
  const text = flattened(code.replace(comment, '').trim())
  const all = [...text.matchAll(signature)]
  if (all.map(([whole]) => whole).join('') !== text) return undefined
  // `Math.max([size])` gives an array to a function that no README would describe.
  const [, owner = ''] = /^(?:new )?([A-Z]\w+)[\w.]*\(\[/.exec(text) ?? []
  if (owner in globalThis) return undefined

  const parameters = all
    .flatMap(({groups}) => groups?.parameters?.replace(/[[\]]/g, '').split(',') ?? [])
    .filter((it) => it.trim())
    .map((it) => parameter.exec(it.trim())?.groups)
  const isMarked =
    parameters.some((it) => it?.type) ||
    all.some(({groups}) => groups?.result || optional.test(groups?.parameters ?? ''))
  return isMarked && parameters.every(Boolean) ? parameters.map((it) => it?.name ?? '') : undefined
}

/** With `§` for the bracketed parts of types, whose commas part no parameters. */
function flattened(text: string): string {
  const flatter = text.replace(
    /\{[^{}]*\}|(?<=\w)<[^<>()]*>(?!\()|(?<=(?::|\||=>) *)\([^()]*\)/g,
    '§'
  )
  return flatter === text ? text : flattened(flatter)
}
