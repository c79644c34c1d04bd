import assert from 'node:assert/strict'
import {isDeepStrictEqual} from 'node:util'
import {createProcessor, render} from 'emdd'
import {findExamples} from 'emdd/doctest'
import {findCalls} from 'mdast-util-emdd'
import {
  bare,
  parse,
  parsePlain,
  serialise,
  withoutCalls
} from '../../packages/mdast-util-emdd/test/markdown.js'

const pairs = ['gfm', 'commonmark', 'full'].map((preset) =>
  ['auto', 'micromark'].map((engine) => createProcessor({preset, engine}))
)

/** A document may be refused, but only with a message of emdd's own. */
function expectMessage(error) {
  if (error.source !== 'emdd' || error.ruleId === 'plugin-error') throw error
}

const comesBack = (tree) => isDeepStrictEqual(bare(parsePlain(serialise(tree))), bare(tree))

function withBlocksAsCode(node) {
  if (node.children) return {...node, children: node.children.map(withBlocksAsCode)}
  if (node.type !== 'emddBlock') return node
  const value = [...Object.values(node.args), node.value ?? ''].join('')
  return {type: 'code', lang: 'a', meta: null, value}
}

/** A call that starts a paragraph and ends its line is written as a block. */
function hasLoneCall({type, children = []}) {
  const [first, second] = children
  const isLone = first?.type === 'emddInline' && (!second || second.value?.[0] === '\n')
  return (type === 'paragraph' && isLone) || children.some(hasLoneCall)
}

/** Each throws if something that must hold for every document does not. */
export const checks = {
  tokeniser(source) {
    for (const {name, position, data} of findCalls(parse(source), {source})) {
      assert(
        /^[(:]/.test(source.slice(position.start.offset).replace(`@${name}`, '')),
        'A call starts elsewhere'
      )
      assert(
        data.form !== 'terminated' || source[position.end.offset - 1] === ';',
        'A call ends elsewhere'
      )
    }
  },

  serialiser(source) {
    const tree = parse(source)
    // Not all plain Markdown comes back from `mdast-util-to-markdown` as it was.
    if (![tree, withBlocksAsCode(tree)].map(withoutCalls).every(comesBack) || hasLoneCall(tree))
      return
    try {
      assert.deepEqual(bare(parse(serialise(tree))), bare(tree), 'The tree does not come back')
    } catch (error) {
      if (!error.message.startsWith('Cannot write the inline call')) throw error
    }
  },

  engines(source) {
    for (const [auto, micromark] of pairs) {
      const [first, second] = [auto, micromark].map((it) =>
        JSON.parse(JSON.stringify(it.parse(source)))
      )
      assert.deepEqual(first, second, 'The trees differ')
    }
  },

  async resolver(source) {
    // Changed code could do anything. Starting a sandbox is slow, so only some documents get one.
    const trust = source.length % 8 === 0 ? 'sandbox' : 'none'
    const file = await render(source, {trust, limits: {maxTime: 200, maxCalls: 2000}}).catch(
      expectMessage
    )
    assert.doesNotMatch(String(file), /0[a-z]{12}\d{8}z/, 'A mark is left in the page')
  },

  finder(source) {
    if (source.includes('\0')) return
    const lines = source.split(/\r\n?|\n/)

    for (const {code, codeLine} of findExamples({path: 'a.md', value: source})) {
      const [first] = code.split('\n')
      assert(
        !first.trim() || lines[codeLine - 1].includes(first.trim()),
        'An example is placed elsewhere'
      )
    }
  }
}
