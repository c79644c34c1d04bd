import {visitType} from '@emdd/util/mdast'
import type {Generator} from '../../config/generator.js'
import {readAttributeLists} from '../shared/attribute-lists.js'
import {firstIn, membersOf, underscored} from '../shared/files.js'
import {readBlocks} from './blocks.js'
import {configure} from './configuration.js'
import {numberRepeatedIds} from './ids.js'
import {withEmddSyntax, withoutMetadata} from './markup.js'
import {withSnippets} from './snippets.js'

export const mkdocs: Generator = {
  name: 'mkdocs',
  label: 'MkDocs',
  find: (project) => firstIn(project, ['mkdocs.yml', 'mkdocs.yaml']),
  configure,
  rewrite: (lines, page) => withEmddSyntax(withSnippets(withoutMetadata(lines, page), page)),

  transform(tree, source, ownIds) {
    readBlocks(tree)
    // It names a language, for colours.
    visitType(tree, 'inlineCode', (node) => {
      node.value = node.value.replace(/^#![\w+#-]+ (?=.)/, '')
    })
    readAttributeLists(tree, source)
    visitType(tree, 'image', (node) => {
      const [, scheme] = /#(?:only-|gh-)(light|dark)(?:-mode-only)?$/.exec(node.url) ?? []
      const hProperties = {...node.data?.hProperties, className: [`emdd-${scheme}`]}
      if (scheme) node.data = {...node.data, hProperties}
    })
    if (typeof ownIds === 'function') numberRepeatedIds(tree, ownIds)
  },

  addressOf: (stem) => stem.replace(/(?:^|\/)(?:index|README)$/, ''),
  unreadFiles: underscored,
  unreadArguments: ['template'],

  conventions: {
    describe: ({search}) => (membersOf(search).exclude === true ? {isSearched: false} : {}),
    syntax: [
      {
        pattern: /^(?:!!!|\?\?\?\+?) [a-z]+(?: ".*")?$/gm,
        noun: '`!!!` admonition',
        within: ['paragraph']
      },
      {pattern: /^===[+!]* ".*"$/gm, noun: '`===` tab', within: ['paragraph']},
      {pattern: /^--8<--/gm, noun: '`--8<--` snippet', within: ['paragraph']},
      {
        pattern: /(?<=\]\([^()\n]{0,500}\))\{:? ?(?:[.#][\w-]|[\w-]+=)/g,
        noun: '`{…}` list of attributes',
        within: ['paragraph']
      }
    ]
  }
}
