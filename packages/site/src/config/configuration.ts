import type {Options} from '@emdd/core'

type WithModules<Name extends keyof Options> = ReadonlyArray<
  string | (NonNullable<Options[Name]> extends ReadonlyArray<infer Item> ? Item : never)
>

/** A page or a folder by its path, or else a group or a link. `text` and `href` stand for `label` and `link`. */
export type NavigationEntry =
  | string
  | {
      label?: string | undefined
      text?: string | undefined
      link?: string | undefined
      href?: string | undefined
      items?: readonly NavigationEntry[] | undefined
      collapsed?: boolean | undefined
      /** What the links in it start from. */
      base?: string | undefined
    }

export interface HeaderLink {
  label: string
  link: string
}

/** The parts of the theme, for each of which a site can give a template. */
export const partNames = [
  'header',
  'logo',
  'navigation',
  'outline',
  'hero',
  'content',
  'meta',
  'pager',
  'footer'
] as const

export type PartName = (typeof partNames)[number]

export const generatorNames = ['mkdocs', 'vitepress', 'mdbook', 'starlight', 'docusaurus'] as const

export interface LocaleConfiguration {
  lang?: string | undefined
  label?: string | undefined
  title?: string | undefined
  description?: string | undefined
  navigation?: readonly NavigationEntry[] | undefined
  header?: readonly HeaderLink[] | undefined
  footer?: string | undefined
  words?: Readonly<Record<string, string>> | undefined
}

/** The processor's options, and these. Paths start from the file's folder, or else from `src.directory`. */
export interface SiteConfiguration extends Omit<Options, 'plugins' | 'rules'> {
  /** The file that this was read from. `loadSiteConfiguration` sets it. */
  configurationFile?: string | undefined
  output?: {type?: 'html5' | 'html' | undefined; directory?: string | undefined} | undefined
  src?:
    | {
        directory?: string | undefined
        entrypoint?: string | undefined
        copyFilesOfType?: readonly string[] | undefined
        templates?: readonly string[] | undefined
        preamble?: string | undefined
        postamble?: string | undefined
        ignore?: readonly string[] | undefined
      }
    | undefined
  contentPlugins?: readonly string[] | undefined
  preProcessors?: readonly string[] | undefined
  postProcessors?: readonly string[] | undefined
  plugins?: WithModules<'plugins'> | undefined
  rules?: WithModules<'rules'> | undefined
  /** The template around each page that names none of its own. */
  layout?: string | undefined
  theme?: boolean | undefined
  /** The generator that the folder was written for. By default its own file tells, and `false` is for none. */
  compat?: (typeof generatorNames)[number] | false | undefined
  title?: string | undefined
  /** For pages that give none. */
  description?: string | undefined
  /** An image beside the title. `src` and `light` mean the same. */
  logo?:
    | string
    | {
        src?: string | undefined
        light?: string | undefined
        dark?: string | undefined
        alt?: string | undefined
      }
    | undefined
  /** A CSS colour for links and highlights. */
  accent?: string | undefined
  header?: readonly HeaderLink[] | undefined
  /** A line of Markdown below each page. */
  footer?: string | undefined
  /** Stylesheets for all pages. */
  styles?: string | readonly string[] | undefined
  /** HTML for the `head` of each page. */
  head?: string | readonly string[] | undefined
  /** The template that takes the place of a part of the theme. Its `content` is the theme's own. */
  parts?: Readonly<Partial<Record<PartName, string>>> | undefined
  /** Show the date of each page's last commit. */
  lastUpdated?: boolean | undefined
  /** For each variable, the file that holds its value. */
  data?: Readonly<Record<string, string>> | undefined
  /** List the pages of each tag. */
  tags?: boolean | undefined
  /** Write `llms.txt`, and each page as Markdown. */
  llmsTxt?: boolean | undefined
  /** What the theme lists, in order. */
  navigation?: readonly NavigationEntry[] | undefined
  /** By the folder of each language. The pages in none are `root`. */
  locales?: Readonly<Record<string, LocaleConfiguration | string>> | readonly string[] | undefined
  /** `false` leaves the theme's search out. */
  search?: boolean | undefined
  /** Where a page's source is edited. Its path follows, or takes the place of `:path`. */
  editUrl?: string | undefined
  /** For each old address, the page or the URL that it leads to. */
  redirects?: Readonly<Record<string, string>> | undefined
  /** Where the site is published. */
  url?: string | undefined
  /** The path under which the site is served. */
  base?: string | undefined
  /** Keep a page that ran code, until one of its tracked inputs changes. */
  cache?: boolean | undefined
  /** How many threads may render pages. */
  jobs?: number | undefined
}

/** What to build, in a form from which another thread can load the same site. */
export interface Request {
  /** A file's path, or what one would hold. */
  configuration: string | SiteConfiguration
  /** The file was looked for from `source` upwards, and not named. */
  wasFound?: boolean
  /** These are from flags, so their paths start from the working folder. */
  options?: Record<string, unknown>
  source?: string | undefined
  output?: string | undefined
  /** Write nothing if there is a warning. */
  strict?: boolean | undefined
  jobs?: number | undefined
}

/** The site cannot be built as it is configured. */
export class ConfigurationError extends Error {}
