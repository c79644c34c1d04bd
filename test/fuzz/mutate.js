import {readdirSync} from 'node:fs'
import {readCases} from '../support/cases.js'

const folder = new URL('../cases/', import.meta.url)
const sources = readdirSync(folder)
  .flatMap((name) => readCases(new URL(name, folder)))
  .map((it) => it.source)

const pieces = [
  ...'@()";\'=,{}`~\\|<>[]*_#-!&:$\t\r\0\u00a0“😀',
  ...['\n', '\n', '\n\n', '\r\n', ' ', '    ', '> ', '- ', '1. ', '```', '\n```\n', '---\n'],
  ...['@js(', '@toc();', '<div>', '<!--', '-->', '<pre>', '[^n]', '\n|-|\n', '](u)', '&#10;'],
  ...['\n```js\n1 // => 1\n```\n', '\n```console\n$ a\nb\n```\n', '\n```py\n>>> 1\n1\n```\n'],
  ...['\n<!-- emdd-test: skip -->\n', '\n<!-- emdd-test: setup\nlet a\n-->\n', '\n```output\n']
]

/** Gives a new mutant of a conformance case each time. One seed gives one sequence. */
export function createMutator(seed) {
  let state = seed

  function below(count) {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }

  const pick = (items) => items[below(items.length)]
  const partOf = (text, start = below(text.length)) => text.slice(start, start + 1 + below(40))
  const prefixed = (text, [first, rest]) => first + text.replaceAll('\n', `\n${rest}`)
  const containers = [
    ['> ', '> '],
    ['- ', '  '],
    ['1. ', '   '],
    ['[^n]: ', '    '],
    ['> ', '']
  ]

  const mutations = [
    (before, after) => before + pick(pieces) + after,
    (before, after) => before + pick(pieces) + after.slice(1),
    (before, after) => before + after.slice(1 + below(8)),
    (before, after) => before + partOf(after, 0) + after,
    (before, after) => before + partOf(pick(sources)) + after,
    (before, after) => before + pick(sources) + after,
    (before, after) => before + after.replace(/\n+/, pick(['\n', ' ', '\n\n'])),
    (before, after) => prefixed(before + after, pick(containers)),
    (before, after) => pick([before, after])
  ]

  return () => {
    let text = pick(sources)

    for (let left = 1 + below(5); left > 0; left--) {
      const at = below(text.length + 1)
      text = pick(mutations)(text.slice(0, at), text.slice(at))
    }

    return text.toWellFormed()
  }
}
