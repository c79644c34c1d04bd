import {exitCodes} from './errors.js'
import {writeStandardOutput} from './output.js'

export async function showHelp(text: string): Promise<number> {
  await writeStandardOutput(text)
  return exitCodes.success
}

export const mainHelp = `Extensible Markdown Documents: Markdown with calls that run at build time.

Usage
  emdd render [FILE...]   Render documents. \`emdd FILE\` is short for this.
  emdd check PATHS        Find faults without running any document's code
  emdd fmt PATHS          Write calls in canonical form
  emdd inspect FILE       Show a document's tree, tokens or calls
  emdd COMMAND --help     Show a command's options
  emdd --version

Examples
  emdd notes.emdd
  emdd render notes.emdd --to html5 -o notes.html
  emdd check docs
`

const common = `Markdown and calls
  --preset NAME         zero, commonmark, gfm (the default) or full
  --enable NAMES        Add features or constructs, separated by commas
  --disable NAMES       Take them away
  --html, --breaks, --linkify, --typographer, --highlight, --heading-ids
                        Switch one on, or off as in --no-html
  --plugin MODULE       Add the plugins that a file or a package exports; may be repeated
  --rule MODULE         The same for rules
  --builtins NAMES      The built-in plugins to keep
  --root FOLDER         The folder that @include may not leave
  --engine NAME         auto (the default), micromark or native

General
  --config FILE         Use this in place of the nearest emdd.config.{json,js,mjs,ts}
  --no-config           Use none
  --verbose             Show stack traces
  -h, --help            Show this

Exit codes
  0 success, 1 a fault in a document, 2 wrong usage or configuration`

export const renderHelp = `Render documents. This runs their code.

Usage
  emdd render [FILE...] [options]

  With no file, or with -, the document is read from standard input.
  Several files are rendered apart, and written one after another.

Options
  --to FORMAT           html (the default), html5, jsx, markdown, text, mdast, hast, jsonml,
                        or the path of a module with a format of your own
  --from FORMAT         markdown (the default), or mdast for a tree saved as JSON
  -o, --output FILE     Write here, not to standard output
  --strict              Fail on warnings too
  --inline              Read no block syntax, and write no paragraph
  --xhtml-out           Write <br /> for <br>
  --lang-prefix TEXT    What comes before the language in a code block's class
  --link-target NAME    The target of links, such as _blank
  --quotes FOUR         The typographer's quotes, such as „“‚‘
  --jsx-import-source LIBRARY
                        With --to jsx, write plain JavaScript for react or preact

${common}

Examples
  emdd render notes.emdd --to html5 --preset full -o notes.html
  emdd render README.emdd --to markdown -o README.md
  echo 'Six sevens are @js(expr="6 * 7");.' | emdd render
`

export const checkHelp = `Report every fault that can be found without running a document's code.

Usage
  emdd check PATHS [options]

  PATHS are files, folders and globs, or - for standard input.

Options
  --format NAME         pretty (the default), json or github
  --strict              Fail on warnings too

${common}

Examples
  emdd check docs README.emdd
  emdd check 'docs/**/*.md' --strict --format github
`

export const fmtHelp = `Write calls in canonical form, in place, and leave every other byte alone.

Usage
  emdd fmt PATHS [options]

  PATHS are files, folders and globs. With -, standard input goes to standard output.

Options
  --check               Change nothing. List the files that would change, and fail if any would.

${common}

Examples
  emdd fmt docs
  emdd fmt . --check
`

export const inspectHelp = `Show how a document is parsed. None of its code runs.

Usage
  emdd inspect [FILE] [options]

Options
  --tokens              micromark's events, in place of the tree
  --calls               A table of the calls
  --features            The features, constructs, plugins and rules that are active
  --json                Any of these as JSON
  -o, --output FILE     Write here, not to standard output

${common}

Examples
  emdd inspect notes.emdd
  emdd inspect notes.emdd --calls
  emdd inspect --features --preset full
`
