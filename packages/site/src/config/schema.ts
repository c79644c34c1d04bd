import {engines, formatNames, presets, switchables} from '@emdd/core/internal'
import {defaultLimits} from '@emdd/limits'
import {trustLevels} from 'remark-emdd/internal'
import {generatorNames, partNames} from './configuration.js'

/** The part of JSON Schema that is used here. */
export interface Schema {
  $ref?: string
  description?: string
  type?: 'array' | 'boolean' | 'integer' | 'object' | 'string'
  enum?: readonly string[]
  anyOf?: Schema[]
  minimum?: number
  items?: Schema
  properties?: Record<string, Schema>
  additionalProperties?: false | Schema
}

const string = (description: string): Schema => ({type: 'string', description})
const boolean = (description: string): Schema => ({type: 'boolean', description})
const object = (description: string): Schema => ({type: 'object', description})
const oneOf = (choices: readonly string[], description: string): Schema => ({
  enum: choices,
  description
})

function list(description: string, items: Schema = {type: 'string'}): Schema {
  return {type: 'array', items, description}
}

function group(description: string, properties: Record<string, Schema>): Schema {
  return {type: 'object', description, properties, additionalProperties: false}
}

const navigation = list('What the theme lists, in order', {$ref: '#/definitions/entry'})

/** The only schema that is referred to, as it holds itself. */
export const navigationEntry: Schema = {
  anyOf: [
    string('A page or a folder'),
    group('A group or a link', {
      label: string('What is shown'),
      text: string('The same as `label`'),
      link: string('A page, or a URL'),
      href: string('The same as `link`'),
      base: string('What the links in it start from'),
      items: navigation,
      collapsed: boolean('Whether the group starts folded')
    })
  ]
}

const oneOrMore = (description: string): Schema => ({
  description,
  anyOf: [{type: 'string'}, list('Several')]
})
const header = list(
  'The links at the top of each page',
  group('A link', {label: string('What is shown'), link: string('A page, a file or a URL')})
)
const footer = string('A line of Markdown below each page')

const locale = group('A language', {
  lang: string("Its tag, such as zh-CN. The default is the folder's name."),
  label: string('Its name in the switch'),
  title: string("The site's name in it"),
  description: string('For its pages that give none'),
  navigation,
  header,
  footer,
  words: {...object("The theme's words, by their keys"), additionalProperties: {type: 'string'}}
})

export const siteProperties: Record<string, Schema> = {
  output: group('What is written, and where', {
    type: oneOf(['html5', 'html'], 'Whole pages, which is the default, or fragments'),
    directory: string('The output folder. The default is `build`.')
  }),
  src: group('What is read', {
    directory: string("The source folder. The default is this file's."),
    entrypoint: string('The page that becomes index.html'),
    copyFilesOfType: list(
      'The extensions of the files to copy. By default, what pages refer to is copied.'
    ),
    templates: list('Folders and files whose templates serve all pages'),
    preamble: string("A file of HTML to put before each page's body"),
    postamble: string("A file of HTML to put after each page's body"),
    ignore: list('Globs for files that are no sources')
  }),
  contentPlugins: list('Built-in plugins and modules'),
  preProcessors: list('Built-in plugins, and modules whose plugins run first'),
  postProcessors: list('Built-in plugins, and modules whose plugins run last'),
  layout: string('The template around each page that names none of its own'),
  theme: boolean('Whether to use the built-in theme where there is no layout or preamble'),
  compat: {
    description: 'The generator that the folder was written for, or false for none',
    anyOf: [{type: 'string', enum: generatorNames}, {type: 'boolean'}]
  },
  title: string("The site's name"),
  description: string('For pages that give none'),
  logo: {
    description: 'An image beside the title',
    anyOf: [
      string('Its path'),
      group('One for each scheme of colours', {
        src: string('The same as `light`'),
        light: string('For a light page'),
        dark: string('For a dark page'),
        alt: string('What it shows, if the title does not say so')
      })
    ]
  },
  accent: string('A CSS colour for links and highlights'),
  header,
  footer,
  styles: oneOrMore("Stylesheets for all pages, after the theme's"),
  head: oneOrMore('HTML for the head of each page'),
  parts: group(
    'Templates in place of parts of the theme',
    Object.fromEntries(partNames.map((it) => [it, string("A template's name")]))
  ),
  lastUpdated: boolean("Show the date of each page's last commit"),
  data: {
    ...object('For each variable, the JSON, YAML, CSV or TSV file that holds its value'),
    additionalProperties: {type: 'string'}
  },
  tags: boolean('List the pages of each tag'),
  llmsTxt: boolean('Write llms.txt, and each page as Markdown'),
  navigation,
  locales: {
    description: 'Languages, by their folders. The pages in none are `root`.',
    anyOf: [
      {type: 'object', additionalProperties: {anyOf: [locale, string('Its name in the switch')]}},
      list('The folders')
    ]
  },
  search: boolean('Whether the theme has a search'),
  editUrl: string("Where a page's source is edited. Its path follows, or replaces `:path`."),
  redirects: {
    ...object('For each old address, the page or the URL that it leads to'),
    additionalProperties: {type: 'string'}
  },
  url: string('Where the site is published. With it, sitemap.xml is written.'),
  base: string('The path under which the site is served, such as /docs/'),
  cache: boolean('Keep a page that ran code, until one of its tracked inputs changes'),
  jobs: {type: 'integer', minimum: 1, description: 'How many threads may render pages'}
}

const pluggable: Schema = {anyOf: [{type: 'string'}, {type: 'array'}]}

/** For editors only. The processor checks its own options. */
const optionProperties: Record<string, Schema> = {
  engine: oneOf(engines, 'Which parser is used'),
  from: oneOf(['markdown', 'mdast'], 'What `emdd render` reads'),
  to: {anyOf: [{enum: formatNames}, {type: 'string'}], description: 'What `emdd render` writes'},
  preset: oneOf(Object.keys(presets), 'Which Markdown is read'),
  enable: list("Features and constructs to add to the preset's", {enum: switchables}),
  disable: list("Features and constructs to take from the preset's", {enum: switchables}),
  html: boolean("`false` shows the author's raw HTML as text"),
  xhtmlOut: boolean('Write <br /> for <br>'),
  breaks: boolean('Each line end in a paragraph is a line break'),
  linkify: boolean('Make links of addresses, bare domains too'),
  langPrefix: string("What comes before the language in a code block's class"),
  linkTarget: string('The target of links'),
  typographer: boolean('Curl quotes, and make dashes, ellipses and signs'),
  quotes: {
    anyOf: [{type: 'string'}, {type: 'array'}],
    description: "The typographer's four quotes"
  },
  highlight: {
    anyOf: [{type: 'boolean'}, {type: 'string'}],
    description: 'Highlight code with Shiki, or with a module'
  },
  headingIds: boolean('Give headings the ids that GitHub would'),
  slugify: string('How headings get their ids: `github`, `vitepress` or a module'),
  transformUrl: string('A module that changes URLs'),
  handlers: string('A module that changes how nodes are rendered'),
  jsxImportSource: string('The library that the format `jsx` is written for'),
  remarkPlugins: list('Modules that run on the Markdown tree', pluggable),
  rehypePlugins: list('Modules that run on the HTML tree', pluggable),
  plugins: list('Modules whose plugins are added, and .emdd files whose templates are'),
  rules: list('Modules whose rules are added'),
  builtins: list('The built-in plugins to keep'),
  context: object("What each document's `context` starts with"),
  templates: object('Templates by name, each with `body`, `args` and `format`'),
  variables: object('For placeholders and expressions, in every document'),
  strictVariables: boolean('Makes an error of an undeclared name and of a missing value'),
  tolerant: boolean('Makes warnings of the errors in a document, and renders the rest'),
  functions: string('A module whose default export has more functions for expressions'),
  components: list("The names of a framework's components, each of which becomes a call"),
  scope: object('More variables for `js`'),
  root: string('The folder that `include` may not leave'),
  trust: oneOf(
    trustLevels,
    "How far documents are trusted. `full` runs their code with the process's rights."
  ),
  sanitize: object('What sanitising allows, as a schema of hast-util-sanitize'),
  limits: group(
    'Past these, a document is refused',
    Object.fromEntries(
      Object.keys(defaultLimits).map((name) => [name, {type: 'integer', minimum: 0}])
    )
  ),
  encoding: string('That of files without a byte-order mark')
}

const testProperty = group('How `emdd test` runs examples', {
  lang: list('The languages to run, or `all`'),
  flags: list('Such as NUMBER and -ELLIPSIS'),
  continuation: {type: 'boolean', description: "A document's examples share their variables"},
  timeout: {type: 'integer', minimum: 1, description: 'For each example, in milliseconds'},
  ignore: list('Globs for files to leave out'),
  encoding: string('That of files under test'),
  globals: object('Variables for every example'),
  env: object('Environment variables for every example')
})

export const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'emdd configuration',
  definitions: {entry: navigationEntry},
  ...group('The options of the processor, the site and the tests', {
    $schema: {type: 'string'},
    ...siteProperties,
    ...optionProperties,
    test: testProperty
  })
}
