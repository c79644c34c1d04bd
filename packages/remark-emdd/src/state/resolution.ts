import {costs, type Meter, meterOf, startMeter, whileMetering} from '@emdd/limits'
import type {Task} from '@emdd/util/tasks'
import type {Locator, SourceFile} from '@emdd/util/text'
import type {Spelt} from '@emdd/util/values'
import type {Code as Fence, Nodes, Root, RootContent} from 'mdast'
import {type Call, Lines} from 'mdast-util-emdd/internal'
import type {Point} from 'unist'
import type {VFile} from 'vfile'
import type {CompiledCode, Doc} from '../api/doc.js'
import type {Fragment, FragmentOptions, Interpolation} from '../api/markup.js'
import {type Phase, type PluginDefinition, phases} from '../api/plugin.js'
import type {Rule} from '../api/rule.js'
import {Budget} from './budget.js'
import type {DeclaredTemplate} from './declared-template.js'
import {Definitions} from './definitions.js'
import type {EarlierParses} from './earlier-parses.js'
import {GivenValues} from './given-values.js'
import type {Host} from './host.js'
import {ParsedTemplates} from './parsed-templates.js'
import {type Scope, withArguments, withValues} from './scope.js'
import type {Code, SandboxLink, Scripts} from './scripts.js'
import {Sentinels} from './sentinels.js'
import type {Settings} from './settings.js'

/** What the calls of one document, template body or other nested text share. */
export interface Frame {
  resolution: Resolution
  file: SourceFile
  /** The call whose result this is. */
  caller?: PendingCall
  depth: number
  /** The text stands in no file, so everything in it is placed at the caller. */
  isGenerated: boolean
  /** The values of the template being woven. */
  args: Record<string, unknown>
  isTemplate: boolean
  /** The variables at its start. */
  scope: Scope
  /** The chain of included files that leads here. */
  includes: Array<NonNullable<FragmentOptions['include']>>
}

/** A text that was parsed, and how to get from it to the real file. */
export interface ParsedText {
  frame: Frame
  lines: Lines
  locate: Locator
  /** The variables at the place up to which it has been searched. At first they are the frame's. */
  scope?: Scope
  /** The folder that its relative URLs start from, as seen from the document's. */
  folderUrl?: string | undefined
  /** It is the text of an HTML template. */
  isHtml?: boolean
}

/** Where a container's children were written. They are read there, wherever they are placed. */
export interface ContentOrigin extends ParsedText {
  scope: Scope
  /** Not if a plugin made the container. */
  isSource: boolean
}

/** What `doc.resolve` was given. */
export interface Content {
  nodes: readonly RootContent[]
  writtenIn: ContentOrigin
}

/** A call that waits for its phase, or an interpolation in the result of one. */
export interface PendingCall {
  frame: Frame
  /** Its positions are in the real file, and its strings may hold sentinels. */
  node: Call
  phase: Phase
  scope: Scope
  container?: {writtenIn: ContentOrigin; otherwise: RootContent[] | undefined}
  /** Set for a call that declares variables. */
  declaration?: {values: Map<string, unknown>; hasStarted: boolean; scope: Scope}
  /** Of the numbers that its expressions gave, by argument. */
  spellings?: Map<string, Spelt>
  /** Its result's lists join those beside it. */
  joins?: boolean
  /** It may give rows to a table. */
  isUnderTable?: boolean
  interpolation?: Interpolation
  /** What runs, if it is not the plugin that the node names. */
  plugin?: PluginDefinition
  /** The rule whose match this is. */
  rule?: Rule
  /** The paragraph on the next line, which an inline result joins. */
  continuesInto?: Nodes | undefined
  /** In HTML: it has a line to itself. */
  standsAlone?: boolean
  ranAhead?: {result: unknown}
  /** It gave no result, for a fault of its own or of a variable that it needs. */
  hasFailed?: boolean
}

/** What one call gave. Its HTML is parsed as a whole, apart from that of other calls. */
export interface Result {
  last: Nodes | undefined
  /** Where its call starts, if that is in the document itself. */
  place: Point | undefined
}

/** The last answer of `doc.headings`, so that one table after another need not search the document again. */
export interface KnownHeadings {
  /** Dropped when a result brings more. */
  list: ReturnType<Doc['headings']> | undefined
  /** The plugin that asked, and the number of its call. */
  name: string
  call: number
  /** The ids that were made for these answers. */
  madeIds: Set<string>
}

/** What stays the same for all documents of a processor. */
export interface Setup {
  settings: Settings
  host: Host
  hooks: Hooks
  /** Makes a function of code. Without it, nothing that could is ever loaded. */
  compiler?: Compiler | undefined
}

/** What one run is given, over the options of its processor. */
export interface RunOptions extends Partial<Pick<Settings, 'context' | 'variables'>> {
  earlierParses?: EarlierParses
}

export type Compiler = (code: Code, pending: PendingCall) => Task<CompiledCode>

const docArgsOnly = new Map([['docArgs', true]])

/** The state of one document while its calls are resolved. */
export class Resolution {
  readonly tree: Root
  readonly file: VFile
  readonly settings: Settings
  readonly host: Host
  readonly hooks: Hooks
  readonly document: SourceFile
  readonly context: Record<string, unknown>
  readonly docArgs: Record<string, unknown>
  readonly templates: Map<string, DeclaredTemplate>
  readonly definitions: Definitions
  readonly parsedTemplates = new ParsedTemplates()
  readonly earlierParses: EarlierParses | undefined
  readonly scripts: Scripts = {bySource: new Map(), places: new Map(), timeOfChecks: 0}
  readonly sentinels = new Sentinels<PendingCall>(() => this.meter?.countWork(costs.node))
  /** The pending call of each call node in the tree. */
  readonly pendingCalls = new Map<Nodes, PendingCall>()
  /** The result that each produced `html` node belongs to. */
  readonly results = new Map<Nodes, Result>()
  readonly contents = new Map<Fragment, Content>()
  /** For the children that plugins have been given, as one may place them in a later call. */
  readonly contentOrigins = new Map<Nodes, ContentOrigin>()
  /** Raw HTML in a container belongs to the text around it: to the call that gave that, or to the author. */
  readonly ownersOfHtml = new Map<Nodes, PendingCall | 'author'>()
  /** The positions of the calls that may give rows to a table. Copies of a node share its position. */
  readonly underTables = new Set<Nodes['position']>()
  /** What takes the place of each autolink that runs into a placeholder, once its value is known. */
  readonly cutLinks = new Map<Nodes, () => Nodes[]>()
  /** The code blocks whose containers are running. */
  readonly fencesInPieces: Fence[] = []
  /** For each variable that is declared in a container, the first such container. */
  readonly containersOfVariables = new Map<string, Pick<PendingCall, 'frame' | 'node'>>()
  /** What code has been given in place of the caller's objects. */
  readonly copies = new Map<unknown, unknown>()
  /** The variables that are visible everywhere. */
  readonly globals: Scope
  /** The phases in which some call is to run. */
  readonly busyPhases = new Set<Phase>()
  readonly dependencies = new Set<string>()
  /** The dependencies that are imported modules. */
  readonly modules = new Set<string>()
  /** The names of the templates that were asked for. */
  readonly wantedTemplates = new Set<string>()
  /** In a check: the templates whose bodies have been looked at. */
  readonly checkedTemplates = new Set<DeclaredTemplate>()
  /** The plugins and rules that have been called. */
  readonly usedDefinitions = new Set<PluginDefinition | Rule>()
  /** The data that plugins have been given. One may keep it, and parse it in a later call. */
  readonly givenValues = new GivenValues()
  readonly reported = new Set<string>()
  readonly budget: Budget
  /** It goes on from where the document's parser left off. */
  readonly meter: Meter | undefined
  /** Set once code has run in it. */
  readonly compiler: Compiler | undefined
  sandbox: SandboxLink | undefined
  /** Set once a plugin has asked for them. */
  headings: KnownHeadings | undefined
  /** A limit has been passed, so no more calls run. */
  isStopped = false
  /** Some result was Markdown or nodes, which may have made the tree deeper. */
  hasGrown = false
  /** The tree may have sentinels outside its HTML. */
  hasLateSentinels = false
  phase: Phase = 'pre'

  constructor(
    tree: Root,
    file: VFile,
    {settings, host, hooks, compiler}: Setup,
    run: RunOptions = {}
  ) {
    this.compiler = compiler
    this.earlierParses = run.earlierParses
    this.tree = tree
    this.file = file
    this.settings = settings
    this.host = host
    this.hooks = hooks
    // micromark's offsets start after a byte-order mark.
    this.document = {path: file.path, lines: new Lines(String(file).replace(/^\uFEFF/, ''))}
    // What one stranger's code stores must not reach the next document.
    const context = run.context ?? settings.context ?? {}
    this.context = settings.trust === 'sandbox' ? {...context} : context
    const {length} = this.document.lines.text
    this.meter = meterOf(file) ?? startMeter(file, settings.limits, length)
    this.budget = new Budget(settings, this.meter, length)
    // Astro and `vfile-matter` take front matter out of the document before any plugin sees it.
    const {astro, matter} = file.data
    this.docArgs = {...Object(matter), ...Object(astro).frontmatter, ...file.data.docArgs}
    this.templates = new Map(settings.templates)
    this.definitions = new Definitions(tree)
    const own = withValues(undefined, {...hooks.variables, ...hooks.variablesOf?.(tree)}, 'other')
    const docArgs = withArguments(own, docArgsOnly, () => this.sandbox?.share() ?? this.docArgs)
    const given = withValues(docArgs, settings.variables, 'option')
    this.globals =
      hooks.globals ?? (run.variables ? withValues(given, run.variables, 'option') : given)
  }

  /** Parse nested Markdown with the host's own extensions. */
  parse(markdown: string, isGenerated: boolean): Root {
    const {earlierParses, meter} = this
    const parse = () => whileMetering(meter, () => this.host.parse(markdown, isGenerated))
    return earlierParses && !isGenerated
      ? earlierParses.get('markdown', markdown, meter, parse)
      : parse()
  }

  markValue(text: string): string {
    return this.hooks.markValue?.(text) ?? text
  }

  isDue(pending: PendingCall): boolean {
    return phases.indexOf(pending.phase) <= phases.indexOf(this.phase)
  }
}

export interface Hooks {
  /** Runs before any call does. */
  beforeCalls?(resolution: Resolution): void
  /** Built-in plugins that a site's lists leave out, which is easily done by oversight. */
  unlisted?: readonly string[]
  /** The host's own, such as `site`. */
  variables?: Readonly<Record<string, unknown>>
  /** More of them, for one document. */
  variablesOf?(tree: Root): Record<string, unknown> | undefined
  /** The arguments of the front matter in which placeholders are filled. */
  filledArguments?: readonly string[]
  /** Loads a file that code imports, or leaves it to Node by giving nothing. */
  importFile?(path: string): Promise<Record<string, unknown>> | undefined
  /** What an editor holds of a file, in place of what is stored. */
  unsavedText?: ((path: string) => string | undefined) | undefined
  /** Whether a call is to run at all. */
  runs?(pending: PendingCall): boolean
  /** Changes what an author wrote, after the rules and before any value is put in. */
  onProse?: ((tree: Root, parsedText: ParsedText) => void) | undefined
  /** Sees each parsed text once its calls and placeholders are found. It keeps a text node by giving it `data`. */
  onFound?: ((tree: Root, parsedText: ParsedText) => void) | undefined
  /** Changes the text of each value, once that is escaped for any HTML around it. */
  markValue?: ((text: string) => string) | undefined
  /** Components become elements of MDX. */
  writesJsx?: boolean
  /** Front matter is another tool's business, unless the document reads it. */
  ignoresFrontMatter?: boolean
  /** Gives what runs as a call at the end of the document. */
  lastCall?(resolution: Resolution): PluginDefinition
  /** Each plugin's `check` runs in place of its `transform`, and code is only compiled. */
  isCheck?: boolean
  /** In a check: a call that would have to be waited for is passed over. */
  neverWaits?: boolean
  /** In place of all variables that the document does not declare. */
  globals?: Scope
  /** Runs when all calls have, while their HTML is still in `html` nodes. */
  afterCalls?: ((resolution: Resolution) => void) | undefined
  /** Results stay in `html` nodes, as they were written. They may be a whole page, or XML. */
  resultsStayRaw?: boolean
  /** Nothing can have added a call to the tree since it was parsed. */
  treeIsAsParsed?: boolean
  /** The host keeps raw HTML, though it may have no `allowDangerousHtml` to show it. */
  rawHtmlIsKept?: boolean
  /** The host sanitises the whole page, so results need not be. */
  hostSanitizes?: boolean
}
