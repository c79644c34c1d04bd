import {createRequire} from 'node:module'
import {tokenizer} from 'acorn'

const namespaceHead =
  /(?<=(?:^|[;{}])[ \t]*)(?:export[ \t]+)?(?:namespace|module)[ \t]+[\w$.]+(?=\s*\{)/gm

/** JavaScript with the same lines. Throws an error with a `loc`. */
export function withoutTypes(code: string): string {
  const plain = strip(code)
  let opened = code

  // Sucrase drops a namespace whole. As a plain block, it shows whether it held more than types.
  for (const {0: head, index} of code.matchAll(namespaceHead)) {
    opened = opened.slice(0, index) + ';'.padEnd(head.length) + opened.slice(index + head.length)
    if (sizeOf(strip(opened)) === sizeOf(plain)) continue
    throw Object.assign(
      new SyntaxError(
        'A namespace that holds values cannot be run, since types are removed and nothing is compiled. Use an object, or mark the example `skip`'
      ),
      {loc: {line: code.slice(0, index).split('\n').length}}
    )
  }

  return plain
}

function strip(code: string): string {
  const sucrase: typeof import('sucrase') = createRequire(import.meta.url)('sucrase')
  // A later example may use an import that this one does not.
  return sucrase.transform(code, {
    transforms: ['typescript'],
    disableESTransforms: true,
    keepUnusedImports: true
  }).code
}

function sizeOf(code: string): number {
  const tokens = [...tokenizer(code, {ecmaVersion: 'latest'})]
  return tokens.filter(({type}) => !['{', '}', ';'].includes(type.label)).length
}
