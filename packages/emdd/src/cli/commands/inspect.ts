import {analyze, type Options} from '@emdd/core'
import {
  constructs,
  eventsOf,
  features,
  optionsForCalls,
  pluginsOf,
  readerOf,
  readSettings,
  type Settings,
  toFile
} from '@emdd/core/internal'
import type {Root} from 'mdast'
import {findCalls} from 'mdast-util-emdd'
import {emdd} from 'micromark-extension-emdd'
import {readOptions} from 'remark-emdd/internal'
import type {Point} from 'unist'
import {inspect} from 'unist-util-inspect'
import type {VFile} from 'vfile'
import {CommandError, exitCodes} from '../errors.js'
import {parseFlags} from '../flags.js'
import {inspectHelp, showHelp} from '../help.js'
import {readDocuments} from '../input.js'
import {commonFlags, createOptionsReader} from '../options.js'
import {attempt, printMessages} from '../processing.js'
import {findingOf} from '../reports.js'
import {writeResult} from '../write-files.js'

const flags = {
  ...commonFlags,
  analysis: 'boolean',
  calls: 'boolean',
  features: 'boolean',
  json: 'boolean',
  output: 'string',
  plugins: 'boolean',
  tokens: 'boolean'
} as const

/** What to show, as data for `--json` and as text. */
interface View {
  data: unknown
  text(): string
}

export async function run(args: string[]): Promise<number> {
  const {values, paths} = parseFlags('inspect', args, flags)
  if (values.help) return showHelp(inspectHelp)

  if (
    paths.length > 1 ||
    [values.analysis, values.calls, values.features, values.plugins, values.tokens].filter(Boolean)
      .length > 1
  ) {
    throw new CommandError(
      'Inspect one file, with at most one of `--analysis`, `--calls`, `--features`, `--plugins` and `--tokens`.'
    )
  }

  const optionsFor = createOptionsReader(values)
  const files =
    (values.features || values.plugins) && paths.length === 0
      ? []
      : await readDocuments('inspect', paths, optionsFor)
  const [file] = files
  const settings = readSettings({...(await optionsFor(file)), from: 'markdown'})
  let view: View | undefined

  if (values.plugins) view = descriptionsOf(settings)
  else if (values.features || !file) view = featuresOf(settings)
  else if (values.analysis) view = analysisOf(file, await optionsFor(file))
  else {
    const source = file.value
    const viewOf = values.tokens ? tokensOf : values.calls ? callsOf : treeOf
    view = await attempt(file, () => viewOf(toFile(file, settings.forCalls), settings))
    await printMessages(file, source, {...values, ...settings.forCalls})
  }

  if (!view) return exitCodes.fault
  await writeResult(
    `${values.json ? JSON.stringify(view.data, undefined, 2) : view.text()}\n`,
    values.output,
    files
  )
  return exitCodes.success
}

/** It takes every well-formed call, so that one whose plugin is missing shows too. */
function parserOf(settings: Settings) {
  const forCalls = optionsForCalls(settings)
  const {onlyContainers} = readOptions(forCalls)
  return readerOf({...settings, forCalls})
    .data('micromarkExtensions', [emdd({onlyContainers})])
    .freeze()
}

function analysisOf(file: VFile, options: Options): View {
  const {messages, ...found} = analyze(file, options)
  const data = {...found, messages: messages.map(findingOf)}
  return {data, text: () => JSON.stringify(data, undefined, 2)}
}

function treeOf(file: VFile, settings: Settings): View {
  const tree = parserOf(settings).parse(file)
  return {data: tree, text: () => inspect(tree, {color: false})}
}

function tokensOf(file: VFile, settings: Settings): View {
  const events = eventsOf(parserOf(settings), settings, file)
  const pointOf = ({line, column, offset}: Point) => ({line, column, offset})
  let depth = 0

  const lines = events.map(([event, token], index) => {
    const isLeaf = event === 'enter' && events[index + 1]?.[1] === token
    const text = isLeaf
      ? ` ${JSON.stringify(String(file).slice(token.start.offset, token.end.offset))}`
      : ''
    const indent = '  '.repeat(event === 'enter' ? depth++ : --depth)
    return `${indent}${event} ${token.type} ${placeOf(event === 'enter' ? token.start : token.end)}${text}`
  })

  return {
    data: events.map(([event, {type, start, end}]) => ({
      event,
      type,
      start: pointOf(start),
      end: pointOf(end)
    })),
    text: () => lines.join('\n')
  }
}

function callsOf(file: VFile, settings: Settings): View {
  const {plugins, onlyContainers} = readOptions(optionsForCalls(settings))
  const calls = findCalls(parserOf(settings).parse(file) as Root, {source: String(file)}).filter(
    ({type, name}) => type === 'emddContainer' || !onlyContainers.has(name)
  )
  const rows = calls.map(({type, name, args, expressions = {}, data, position}) => [
    placeOf(position?.start),
    plugins.has(name) ? name : `${name} (no plugin)`,
    `${data?.form} ${type === 'emddInline' ? 'inline' : 'block'}`,
    [
      ...Object.entries(args).map(([key, value]) => `${key}=${JSON.stringify(value)}`),
      ...Object.entries(expressions).map(([key, it]) => `${key}={${it.replaceAll('\n', ' ')}}`)
    ].join(' ')
  ])

  return {data: calls, text: () => toTable([['PLACE', 'NAME', 'FORM', 'ARGUMENTS'], ...rows])}
}

function featuresOf(settings: Settings): View {
  const activeOf = (names: ReadonlyArray<(typeof features | typeof constructs)[number]>) =>
    names.filter((name) => settings.features.has(name)).sort()
  const data = {
    preset: settings.preset ?? 'gfm',
    features: activeOf(features),
    constructs: activeOf(constructs),
    plugins: [...pluginsOf(settings).keys()],
    rules: settings.forCalls.rules?.map(({name}) => name) ?? []
  }
  const rows = Object.entries(data).map(([name, value]) => [
    name,
    [value].flat().join(', ') || '(none)'
  ])
  return {data, text: () => toTable(rows)}
}

function descriptionsOf(settings: Settings): View {
  const data = [...pluginsOf(settings).values()].map(({name, description, parameters = {}}) => ({
    name,
    description,
    parameters
  }))
  const rows = data.flatMap(({name, description = '', parameters}) => [
    [`@${name}`, '', String(description)],
    ...Object.entries(parameters).map(([key, it]) => {
      const need = it.required
        ? ', required'
        : it.default === undefined
          ? ''
          : `, default ${JSON.stringify(it.default)}`
      return [`  ${key}`, [it.type].flat().join(' | ') + need, String(it.description ?? '')]
    })
  ])
  return {data, text: () => toTable(rows)}
}

function placeOf(point: Point | undefined): string {
  return `${point?.line}:${point?.column}`
}

function toTable(rows: string[][]): string {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)
  )
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths?.[column] ?? 0))
        .join('  ')
        .trimEnd()
    )
    .join('\n')
}
