// Documents that are made to take long. Each function gives one of about `size` characters.

const fill = (size, pattern) => pattern.repeat(Math.floor(size / pattern.length))

/** `piece(0)`, `piece(1)` and so on. */
function numbered(size, piece) {
  let text = ''
  for (let n = 0; text.length < size; n++) text += piece(n.toString(36), n)
  return text
}

const repeated =
  (pattern, before = '', after = '') =>
  (size) =>
    before + fill(size, pattern) + after
const around = (open, middle, close) => (size) =>
  fill(size / 2, open) + middle + fill(size / 2, close)
const fenced = (head, body, lang = '') => `@${head}\n\`\`\`${lang}\n${body}\n\`\`\`\n\n`
const loop = (count, content) => `@each(of={range(1, ${count})}):\n${content}\n@end;\n`
/** A variable `v` that holds `text` 2 ** `times` times. */
const doubled = (text, times) =>
  `@let(v=${JSON.stringify(text)});\n\n${'@let(v={v + v});\n\n'.repeat(times)}`
const formatting = (count) => numbered(count * 9, (id) => `<b id=${id}>`)

export const inline = {
  'closing brackets': repeated('a]', '> > q\n\n'),
  'closing brackets after an image': repeated('a]', '> > q\n\n![a] '),
  'brackets in brackets': around('[', 'a', ']'),
  'words after a bracket': repeated('a ', '> > q\n\n['),
  'open destinations': repeated('[a](<'),
  'open titles': repeated('[a](b ('),
  'open comments': repeated('<!--', 'a'),
  'open instructions': repeated('<?', 'a'),
  emphasis: repeated('*a* '),
  'emphasis that never opens': repeated('a* '),
  'emphasis of two kinds': around('_a ', '', 'a* '),
  'emphasis beside markers that stay': repeated('_a_ _ ', '中\n'),
  'emphasis around placeholders': repeated('_@d.a;_ _b @d._c;_ ', '@let(d={{a: 1, _c: 2}});\n\n'),
  'markers in a wide line': (size) => fill(size / 4, 'é') + fill(size / 2, '*a*[b] '),
  'emphasis in a tight item': repeated('*a* ', '- '),
  'deep emphasis with a link': around('*a ', '[b](c)', ' a*'),
  'much in deep emphasis': repeated('`a` ', '*a '.repeat(99), `b${' a*'.repeat(99)}`),
  'strikethrough that never opens': repeated('a~~ '),
  'code of every length': (size) => numbered(size, (_, n) => `${'`'.repeat(n + 1)} a `),
  'code over many lines': repeated('a b\n', '`', '`'),
  links: repeated('[a](b)'),
  addresses: repeated('a@b.cd '),
  'signs within an address': repeated('?', 'http://a.b/', 'a'),
  'addresses after tags': repeated('<b>www.a '),
  'footnotes below text': repeated('\n[^a]', 'a', 'é'),
  'addresses that may start after calls': repeated(' @a;😀@lit(value="a");'),
  'starts of addresses': repeated('.www', '', '._'),
  words: repeated('a ', '> > q\n\n'),
  escapes: repeated('\\!'),
  lines: repeated('a\n'),
  'open calls': repeated('@lit(a="'),
  'open short calls': repeated('@[lit]('),
  prices: repeated('$a '),
  formulas: repeated('$a^b$ '),
  marks: repeated('==a== ')
}

export const blocks = {
  paragraphs: repeated('a\n\n'),
  headings: repeated('# a\n'),
  'underlined headings': repeated('a\n=\n'),
  items: repeated('- a\n'),
  'empty items': repeated('-\n'),
  'lists and rules': repeated('- a\n***\n'),
  'lists in a line': repeated(`${'- '.repeat(90)}a\n`),
  'lists in a line of a footnote': repeated('1. ', '[^a]: ', 'a'),
  'indented lists': (size) => numbered(size, (_, n) => `${'  '.repeat(n)}- a\n`),
  'blank lines in a deep list': repeated('\n', `${'- '.repeat(99)}a`, 'b'),
  quotes: repeated('>\n\n'),
  'deep quotes': repeated(`${'>'.repeat(99)}\n\n`),
  'lazy lines': repeated('a\n', '> > a\n'),
  'lazy lines in a deep list': repeated('b\n', `${'- '.repeat(90)}a\n`),
  'spans in a deep quote': repeated('`a` b c ', '>'.repeat(90)),
  'rows under a wide cell': (size) => `|${fill(size / 2, 'a')}|\n|-|\n${fill(size / 2, '|b|\n')}`,
  cells: repeated('|a|b|c|d|\n', '|a|b|c|d|\n|-|-|-|-|\n'),
  'cells for micromark': repeated('|a|b|c|d|\n', '|\0|b|c|d|\n|-|-|-|-|\n'),
  'items for micromark': repeated('- a\n', '- \0\n'),
  'links for micromark': repeated('[a](b)', '\0'),
  'paragraphs for micromark, one by one': repeated('<b>www.a\n\n'),
  'rows for micromark, one by one': repeated('|<b>www.a\n', '|a|\n|-|\n'),
  'tables of short rows': repeated(`${'|a'.repeat(90)}\n${'|-'.repeat(90)}\n${'a\n'.repeat(90)}\n`),
  terms: repeated('a\n: b\n\n'),
  'colons that are no terms': repeated('a\n:b\n'),
  containers: repeated('a\n\n', ':::a\n'.repeat(99)),
  'open bodies': repeated('@lit() {\n\n')
}

export const references = {
  'a long address': (size) => `[a]: /${fill(size / 20, 'b')}\n\n${fill(size / 20, '[a] ')}`,
  'a long address to escape': (size) =>
    `[a]: /${fill(size / 500, '€')}\n\n${fill(size / 20, '[a] ')}`,
  definitions: (size) =>
    `${numbered(size / 2, (id) => `[${id}]: a\n`)}\n${numbered(size / 2, (id) => `[${id}] `)}`,
  'one footnote': (size) => `${fill(size / 3, '[^a]')}\n\n[^a]: b`,
  'one footnote, less often': (size) => `${fill(size / 12, '[^a]')}\n\n[^a]: b`,
  footnotes: (size) => numbered(size, (id) => `[^${id}]\n\n[^${id}]: a\n\n`),
  'a long abbreviation': (size) => `*[a]: ${fill(size / 2, 'b')}\n\n${fill(size / 20, 'a ')}`,
  abbreviations: (size) =>
    `${numbered(size / 2, (id) => `*[a a a a${id}]: b\n`)}\n${fill(size / 2, 'a ')}`
}

export const html = {
  tags: repeated('<i></i>', '<div>'),
  'inline tags': repeated('<br>', 'a'),
  attributes: (size) => `<div ${numbered(size, (id) => `a${id} `)}>`,
  'attributes of the page': (size) => `<div>${numbered(size, (id) => `<html a${id}>`)}`,
  'end tags that are ignored': repeated('<span><div></span>', '<div>'),
  'stray end tags': repeated('</x>', '<div>\n'.repeat(400)),
  'formatting that is opened again': repeated('<p>a', `<p>${formatting(300)}`),
  'the same in a result': (size) => fenced('lit()', `<p>${formatting(300)}${fill(size, '<p>a')}`),
  'digits in a result': (size) =>
    fenced('lit()', `${fill(size / 2, '1')}${fill(size / 2, '>')}<style>`),
  'text in a table': repeated('<br>a', '<table>')
}

export const logic = {
  'a template of emphasis': (size) =>
    fenced('template(name="a" format="markdown")', fill(size / 250, '*a* ')) +
    fenced('weave(name="a")', `[${'{},'.repeat(2000)}]`, 'json'),
  'Markdown from code': (size) =>
    fenced('js()', `return md('> > q\\n\\n' + 'a]'.repeat(${size / 10}))`),
  'much Markdown from code': (size) => fenced('js()', `return md('- a\\n'.repeat(${size * 4}))`),
  'endless code below dense items': (size) =>
    `${fill(size / 10, '- a\n')}\n${fenced('js()', 'for (;;);')}`,
  'slow code above dense items': (size) =>
    fenced('js()', 'for (const end = Date.now() + 2900; Date.now() < end; );') +
    fenced('js()', `return md('- a\\n'.repeat(${size / 10}))`),
  'typos among many templates': (size) =>
    numbered(size * 0.7, (id) => fenced(`template(name="template${id}")`, 'a')) +
    fill(size * 0.3, '@weave(name="q");\n\n'),
  'typos beside a long name': (size) =>
    fenced(`template(name="${fill(size / 2, 'a')}")`, 'a') +
    fill(size / 2, '@weave(name="q");\n\n'),
  'tables of contents': (size) => fill(size / 70, '# a\n\n@toc();\n\n'),
  'fewer tables of contents': (size) => fill(size / 200, '# a\n\n@toc();\n\n'),
  'empty tables of contents': repeated('# a\n\n@toc(exclude="h1");\n\n'),
  calls: repeated('@lit(value="a");'),
  'calls that give HTML': repeated('@lit(value="<b>a</b>");\n\n'),
  'calls that fail': repeated('@lit(a="b");\n'),
  variables: (size) => numbered(size, (id) => `@let(a${id}="b");\n\n@a0;\n\n`),
  'typos for variables': (size) =>
    `${numbered(size / 2, (id) => `@let(name${id}="b");\n\n`)}${numbered(size / 2, (id) => `@nmae${id}_; `)}`,
  'typos above variables': (size) => numbered(size, (id) => `@nmae;\n\n@let(a${id}="b");\n\n`),
  'heads within the lines of a template': (size) =>
    `${fenced('template(name="a")', fill(size, 'a @slot(name="a"):\n'))}@weave(name="a");`,
  'one long text in HTML': repeated('&<', '# ', '\n\n@toc();'),
  'faults in YAML': (size) => fenced('data(name="a")', `- a${fill(size, ': a')}`, 'yaml'),
  'openers within lines': repeated('a @if(a):\n'),
  'typos for long names': (size) =>
    `@let(${fill(size / 4, 'a')}="b");\n\n@${fill(size / 4, 'a')}b;`,
  'code among variables': (size) =>
    numbered(size, (id) => `@let(a${id}="b");\n\n@js(expr="vars.a0");\n\n`),
  'a template of many arguments': (size) =>
    fenced(`template(name="a" args="${numbered(size / 2, (id) => `a${id}? `)}")`, 'a') +
    fill(size / 2, '@weave(name="a");\n\n'),
  'a loop of long arguments': (size) => loop(49_000, `@let(a="${fill(size / 2, 'b')}");`),
  'spaces in HTML with a call': repeated(' ', '@let(a="b");\n\n<div>\n@[lit](\n', '@a;'),
  'spaces in a heading': repeated(' ', '# </p> ', '1. </p>\n\n@toc();'),
  'dots in a heading': repeated('a_.', '# ', '?a\n\n@toc();'),
  'spaces in broken front matter': (size) =>
    `---\n@a€;${fill(size / 2, '\n\n${- a\n|a|\n|-|\n')}${fill(size / 2, ' ')}\n---`,
  placeholders: repeated('@a;', '@let(a="b");\n\n'),
  'raw placeholders': repeated('@a|raw;', '@let(a="*b*");\n\n'),
  conditions: repeated('@else(test={0}):\n', '@if(test={0}):\n', '@end;'),
  'a long range': () => loop(4_900_000, 'a'),
  'too long a range': () => loop(8_000_000, 'a'),
  'a loop of emphasis': (size) => loop(49_000, fill(size / 250, '*a* ')),
  'a loop of items': () => loop(49_000, '- a\n- b\n- c'),
  'a loop of placeholders': (size) => loop(49_000, fill(size / 250, '@item;')),
  'a loop of prose': (size) => loop(49_000, fill(size / 1000, '"a" b.c ')),
  'a loop of titles': (size) => loop(49_000, `![${fill(size / 2, 'a')}](b)`),
  'a loop of footnotes': () => loop(49_000, '[^a]\n\n[^a]: b'),
  'a loop of headings': () => `${loop(49_000, '# a')}\n@toc();`,
  'text to escape': () => `${doubled('&', 24)}@v;`,
  'words to parse': () => `${doubled('a ', 23)}<b>@v;</b>`,
  'Markdown that doubles': () => `${doubled('*a* ', 22)}@v|raw;`,
  'HTML that doubles': () => `${doubled('<br>', 18)}<div>@v|raw;</div>`,
  'a template of itself': (size) =>
    `${fenced('template(name="a" format="markdown")', `${fill(size, 'a ')}\n\n@weave(name="a");`)}@weave(name="a");`,
  'a loop of YAML': (size) =>
    loop(49_000, fenced('data(name="a")', `[${fill(size / 100, '{a: b},')}]`, 'yaml')),
  'escapes in JSON': (size) => fenced('data(name="a")', `["${fill(size, '\\n')}"]`, 'json'),
  'a list in YAML': (size) => fenced('data(name="a")', fill(size, '- a\n'), 'yaml'),
  'a line of YAML': (size) => `---\na: [${fill(size, 'a,')}]\n---`,
  'rows of CSV': (size) => fenced('data(name="a")', fill(size, 'a\n'), 'csv')
}

const languages =
  `cpp ts tsx jsx js php ruby swift csharp java kotlin scala rust go python perl haskell
  objective-cpp vue svelte astro mdx latex emacs-lisp wolfram blade julia less scss razor c`.split(
    /\s+/
  )

export const features = {
  'markers that close nothing': repeated('*a_ '),
  'tildes that close nothing': repeated('~a~~ '),
  'strikethrough in wide text': repeated('~~a~~ ', '中\n'),
  formulas: repeated(String.raw`$\frac{a}{b}$ `),
  'columns of a formula': () => String.raw`$$\begin{alignedat}{99999999}\end{alignedat}$$`,
  'macros of macros': repeated(
    String.raw`$$\def\a{${'x'.repeat(30)}}\def\b{${'\\a'.repeat(10)}}\def\c{${'\\b'.repeat(9)}}${'\\c'.repeat(9)}$$ `
  ),
  'a macro that doubles': repeated(String.raw`$$\def\a#1{\a{#1#1}}\a x$$ `),
  'many languages': () => languages.map((it) => `~~~${it}\na(b, "c") <d> {e}\n~~~\n`).join(''),
  'much code': repeated(`${'a<b<c>(d)::e f(g<h>, i) '.repeat(8)}\n`, '~~~cpp\n')
}

export const shapes = {...features, ...inline, ...blocks, ...references, ...html, ...logic}
