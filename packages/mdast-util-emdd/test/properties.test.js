import {isDeepStrictEqual} from 'node:util'
import fc from 'fast-check'
import {findCalls} from 'mdast-util-emdd'
import {expect, test} from 'vitest'
import {rounds} from '../../../test/support/rounds.js'
import {bare, parse, parsePlain, serialise, withoutCalls} from './markdown.js'

const {seed, numRuns} = rounds(1000)

const joined = (item, separator = '', constraints = {}) =>
  fc.array(item, {maxLength: 6, ...constraints}).map((items) => items.join(separator))
const mix = (...pieces) => joined(fc.constantFrom(...pieces))
const concat = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((strings) => strings.join(''))

const awkward = ['a', ' ', '\\', '"', "'", '|', '*', '`', ');', '@js(', '&amp;', '<b>', ']', '😀']
const name = fc.constantFrom('js', 'A-b', '_x1')

function head(pieces, inTable = false) {
  const value = fc.tuple(mix(...pieces), fc.constantFrom('"', "'")).map(([text, quote]) => {
    const special = new RegExp(`[\\\\${quote}${inTable ? '|' : ''}]`, 'g')
    return quote + text.replace(special, '\\$&') + quote
  })
  const argument = fc.oneof(name, concat(name, fc.constantFrom('=', ' = '), value))
  return concat('@', name, '(', joined(argument, ', ', {maxLength: 3}), ')')
}

function inlines(pieces, inTable) {
  const call = concat(head(pieces, inTable), ';')
  const text = fc.constantFrom('a', 'b c', '\\@js();', '&#64;js(a="b");', '@js', '`@js();`', '\\\\')
  const item = fc.oneof(call, text, concat(' *', call, '* '), concat(' [', call, '](/u)'))
  return joined(item, ' ', {minLength: 1, maxLength: 4}).map((line) => line.trim())
}

const lines = ['\n', '\n\n', '```', '\\```', '~~~', '> ', '- ', '  ', '\t', '}']
const blockHead = head([...awkward, ...lines])
const body = mix(...awkward, ...lines)
const lead = fc.constantFrom('\n', '\n\n')
const language = fc.constantFrom('', 'js', 'ts a=b')

const contained = (content, first, rest) =>
  joined(content, '\n\n', {minLength: 1, maxLength: 2}).map(
    (text) => first + text.replaceAll('\n', `\n${rest}`)
  )

const leaf = fc.oneof(
  concat(blockHead, ';'),
  concat(blockHead, lead, '`'.repeat(24), language, '\n', body, '\n', '`'.repeat(24)),
  concat(
    blockHead,
    '{\n ',
    body.map((text) => text.replaceAll('\n', '\n ')),
    '\n}'
  ),
  concat(inlines([...awkward, '\nb']), fc.constantFrom('', '\nb', ' c\n===')),
  concat('## ', inlines(awkward)),
  concat('| a |\n| - |\n| ', inlines(awkward, true), ' |')
)

const {block} = fc.letrec((tie) => ({
  block: fc.oneof(
    {maxDepth: 3},
    {arbitrary: leaf, weight: 5},
    contained(tie('block'), '> ', '> '),
    contained(tie('block'), '- ', '  '),
    contained(tie('block'), '1. ', '   ')
  )
}))

// With or without calls, GFM's footnotes do not keep nested containers or lines of only spaces.
const footnote = contained(leaf, '[^n]: ', '    ').map((text) => text.replace(/^[ \t]+$/gm, ''))
const document = joined(fc.oneof(block, block, block, footnote), '\n\n', {maxLength: 4})

const noise = joined(
  fc.constantFrom(
    ...['@js(', '@js()', '@js();', '@js(){', '@js(a="', '@js()\n```', '@', 'a', '=', ',', ')', ';'],
    ...['\n', '\n', '\n', '\r\n', '\r', '    ', '2. ', '#', '---', '|-|', '![', '[', '](u)', '\0'],
    ...['<div>', '<code>', '</code>', '<!--', '[^n]: ', '[r]: u', '")', '");', '{'],
    ...awkward,
    ...lines
  ),
  '',
  {maxLength: 30, size: 'max'}
)

// remark itself loses the looseness of some lists in quotes, such as `> - - a\n>\n>   1. b`.
function containersSurvive(tree) {
  const plain = bare(withoutCalls(tree))
  return isDeepStrictEqual(bare(parsePlain(serialise(plain))), plain)
}

test('parse, serialise, parse gives the same tree', () => {
  let calls = 0

  fc.assert(
    fc.property(document, (source) => {
      const tree = parse(source)
      fc.pre(containersSurvive(tree))
      calls += findCalls(tree).length
      expect(bare(parse(serialise(tree)))).toEqual(bare(tree))
    }),
    {seed, numRuns}
  )

  expect(calls).toBeGreaterThan(numRuns)
})

test('no input makes the parser throw, and every call covers its own source', () => {
  fc.assert(
    fc.property(fc.oneof(noise, noise, fc.string({unit: 'binary'})), (source) => {
      for (const call of findCalls(parse(source), {source})) {
        const {start, end} = call.position
        expect(source.startsWith(`@${call.name}(`, start.offset)).toBe(true)
        if (call.data.form === 'terminated') expect(source[end.offset - 1]).toBe(';')
      }
    }),
    {seed, numRuns: numRuns * 5}
  )
})

test('a head that fails changes nothing, unless a value of it is open at a line end', () => {
  fc.assert(
    fc.property(noise, (withQuotes) => {
      const source = withQuotes.replace(/=\s*["'{]/g, '')
      const tree = parse(source)
      if (findCalls(tree).length === 0 && !source.includes('![')) {
        expect(bare(tree)).toEqual(bare(parsePlain(source)))
      }
    }),
    {seed, numRuns: numRuns * 5}
  )
})

test('without a registered name the tree is the same, positions included', () => {
  fc.assert(
    fc.property(noise, (source) => {
      expect(parse(source, {names: ['j', 'jsx']})).toEqual(parsePlain(source))
    }),
    {seed, numRuns}
  )
})
