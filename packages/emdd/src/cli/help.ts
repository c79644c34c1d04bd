export const mainHelp = `Extensible Markdown Documents: Markdown with calls that run at build time.

Usage
  emdd render [FILE...] [options]   Render documents to HTML
  emdd FILE [options]               The same
  emdd render --help                Show the options
  emdd --version

Examples
  emdd notes.emdd
  emdd render notes.emdd --to html5 -o notes.html
`

export const renderHelp = `Render documents to HTML. This runs their code.

Usage
  emdd render [FILE...] [options]

  With no file, or with -, the document is read from standard input.
  Several files are rendered apart, and written one after another.

Options
  --to FORMAT         html, a fragment (the default), or html5, a whole page
  -o, --output FILE   Write here, not to standard output
  --plugin MODULE     Add the plugins that a file or a package exports; may be repeated
  --preset NAME       gfm (the default) or commonmark
  --root FOLDER       The folder that @include may not leave
  --strict            Fail on warnings too
  --verbose           Show stack traces
  -h, --help          Show this

Exit codes
  0 success, 1 a fault in a document, 2 wrong usage

Examples
  emdd render notes.emdd --to html5 -o notes.html
  emdd render notes.emdd --plugin ./badge.js --strict
  echo 'Six sevens are @js(expr="6 * 7");.' | emdd render
`
