import {exitCodes} from './errors.js'
import {writeStandardOutput} from './output.js'

export async function showHelp(text: string): Promise<number> {
  await writeStandardOutput(text)
  return exitCodes.success
}

export const mainHelp = `Extensible Markdown Documents: Markdown with calls that run at build time.

Usage
  emdd render [FILE...]   Render documents. \`emdd FILE\` is short for this.
  emdd site [FOLDER]      Build a site, or preview it with --serve
  emdd init FOLDER        Write a small starter site
  emdd expand FOLDER      Expand a folder's calls, for another generator to read
  emdd sync PATHS         Keep generated parts of Markdown files up to date
  emdd test [PATHS]       Run the examples in documents as tests
  emdd check PATHS        Find faults without running any document's code
  emdd fmt PATHS          Write calls in canonical form
  emdd inspect FILE       Show a document's tree, tokens or calls
  emdd lsp --stdio        Serve an editor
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
  --slugify NAME        How headings get their ids: github, vitepress or a module
  --html, --breaks, --linkify, --typographer, --highlight, --heading-ids
                        Switch one on, or off as in --no-html
  --var NAME=VALUE      Declare a variable: a string, or true or false; may be repeated
  --strict-variables    Fail on an undeclared name or a missing value
  --plugin MODULE       Add a module's plugins, or a .emdd file's templates; may be repeated
  --rule MODULE         The same for rules
  --builtins NAMES      The built-in plugins to keep
  --root FOLDER         The folder that @include may not leave
  --engine NAME         auto (the default), micromark or native
  --trust LEVEL         full (the default), sandbox or none. Below full, HTML is sanitised,
                        and no configuration is read unless --config names it.
  --limit NAME=N        Set a limit, such as maxCalls=1000; may be repeated
  --encoding NAME       That of files without a byte-order mark, such as windows-1251

General
  --config FILE         Use this in place of the nearest emdd.config.*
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
  --to FORMAT           html (the default), html5, page, jsx, markdown, expanded, text, mdast, hast,
                        jsonml, or the path of a module with a format of your own
  --from FORMAT         markdown (the default), or mdast for a tree saved as JSON
  -o, --output FILE     Write here, not to standard output
  --strict              Fail on warnings too
  --watch               Write the output again when a file changes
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

export const siteHelp = `Build a site from a folder of documents. This runs their code.

Usage
  emdd site [FOLDER] [options]

  Without FOLDER, the source is the configuration's folder, or else the working folder.

Options
  -o, --out FOLDER      Write here. The default is \`build\`, beside the configuration or in FOLDER.
  --watch               Build again after each change
  --serve               Watch, and serve the site on this machine with live reload
  --port NUMBER         The port to serve on. The default is 8080, or the next free one.
  --jobs NUMBER         How many threads render pages. By default more are used where they pay.
  --strict              Fail on warnings too, such as broken links
  --xhtml-out, --lang-prefix, --link-target, --quotes
                        As for \`emdd render\`

${common}

Examples
  emdd site docs --serve
  emdd site docs --out public --strict
  emdd site --config=./config.json
`

export const syncHelp = `Bring the generated parts of Markdown files up to date, in place. This runs their calls.

Usage
  emdd sync PATHS [options]

  PATHS are files, folders and globs. With -, standard input goes to standard output.
  A part lies between two comments, on lines of their own or within a line:

    <!-- emdd: @include(src="./usage.js"); -->
    <!-- /emdd -->

  It gets the call's result as Markdown. Every other byte stays, and so does a file with an error.

Options
  --check               Change nothing. Show the difference, and fail if there is one.
  --strict              Fail on warnings too

${common}

Examples
  emdd sync README.md --var version=2.1
  emdd sync README.md docs --check
`

export const testHelp = `Run the examples in documents as tests.

Usage
  emdd test [PATHS] [options]

  PATHS are files, folders and globs. A folder gives the Markdown files that git does not ignore.

Choosing
  --lang NAMES          js (the default, with TypeScript), sh, python or all, separated by commas
  --modules             Take .js and .ts files from folders too, for their doc comments
  --glob GLOB           Take these files from folders too; may be repeated
  --ignore GLOB         Leave these files out; may be repeated
  --grep PATTERN        Only examples whose place, name or code matches
  --skip TEXT           Skip examples that contain this; may be repeated

Running
  --readme              For a README: --continuation, BARE_RESULTS, IGNORE_PROSE
  --continuation        A document's examples share their variables
  --flag NAMES          Such as BARE_RESULTS or -ELLIPSIS, separated by commas
  --timeout MS          For each example. The default is 30000.
  --bail                Stop at the first failure
  --fail-nocode         A file with no example to run fails
  --update              Rewrite expected values, where the example then passes
  --list                Only list the examples
  --emit FOLDER         Only write each document's examples as a script

General
  --reporter NAME       pretty (the default), json or junit
  --encoding NAME       That of files without a byte-order mark
  --verbose             Show passed and skipped examples too
  --config FILE         Use this in place of the nearest emdd.config.*
  --no-config           Use none
  -h, --help            Show this

Exit codes
  0 success, 1 a failed test, 2 wrong usage or configuration

Examples
  emdd test README.md --readme
  emdd test docs src --modules --lang js,sh
  emdd test --reporter junit > report.xml
`

export const initHelp = `Write a small starter site. No file is replaced.

Usage
  emdd init FOLDER

Examples
  emdd init my-site && emdd site my-site --serve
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

export const expandHelp = `Copy a folder with the calls and placeholders of its Markdown expanded, and every other byte as it was.

Usage
  emdd expand SOURCE -o OUT [options]

Options
  -o, --output FOLDER   Where to write. Only what has changed is written, and only emdd's own files are removed.
  --watch               Do so again whenever a source changes
  --strict              Write nothing if there is a warning

${common}

Examples
  emdd expand src -o docs && mkdocs build
  emdd expand src -o content --watch --var beta=true
`

export const inspectHelp = `Show how a document is parsed. None of its code runs.

Usage
  emdd inspect [FILE] [options]

Options
  --tokens              micromark's events, in place of the tree
  --calls               A table of the calls
  --analysis            JSON of its calls, the variables and files that it needs, and its faults
  --features            The features, constructs, plugins and rules that are active
  --plugins             What each active plugin does, and its parameters
  --json                Any of these as JSON
  -o, --output FILE     Write here, not to standard output

${common}

Examples
  emdd inspect notes.emdd
  emdd inspect notes.emdd --calls
  emdd inspect --features --preset full
`

export const lspHelp = `Serve an editor, by the Language Server Protocol. No document's code is run.

Usage
  emdd lsp --stdio

Options
  --stdio               Speak over standard input and output, which is the only way

Examples
  emdd lsp --stdio
`
