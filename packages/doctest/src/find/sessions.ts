import type {Example, Step} from '../examples/example.js'
import {takeDirective} from '../examples/flags.js'
import type {Language} from '../languages/languages.js'
import {shell} from '../languages/languages.js'

/** What follows the prompt on a line, if it starts with it. */
function afterPrompt(line: string, prompt: string): string | undefined {
  return line.startsWith(`${prompt} `) || line === prompt
    ? line.slice(prompt.length + 1)
    : undefined
}

/** The steps of code whose first line, comments aside, is a prompt. */
export function stepsOf({code, codeLine, margin}: Example, language: Language): Step[] | undefined {
  const {prompts} = language
  const all = code.split('\n')
  const start = all.findIndex((line) => !/^\s*(?:$|#|\/\/)/.test(line))
  const indent = /^\s*/.exec(all[start] ?? '')?.[0] ?? ''
  const lines = all.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
  if (!prompts || afterPrompt(lines[start] ?? '', prompts.first) === undefined) return undefined
  const isShell = language.names[0] === shell.names[0]
  const isPrompt = (line: string) => afterPrompt(line, prompts.first) !== undefined
  const steps: Step[] = []

  for (let index = start; index < lines.length; ) {
    const line = codeLine + index
    const input = [afterPrompt(lines[index++] ?? '', prompts.first) ?? '']

    for (; index < lines.length; index++) {
      const text = lines[index] ?? ''
      const prompted = prompts.next
        .map((it) => afterPrompt(text, it))
        .find((it) => it !== undefined)
      const more = isShell
        ? moreOfCommand(input, text, prompted)
        : moreOfCode(input, text, prompted)
      if (more === undefined) break
      input.push(more)
    }

    const first = index
    while (index < lines.length && !isPrompt(lines[index] ?? '')) index++
    const output = withoutTrailer(lines.slice(first, index), index < lines.length)
    const flags = Object.assign({}, ...input.map((it) => takeDirective(it).flags))
    const expected = {
      text: output.join('\n'),
      line: codeLine + first,
      lineCount: output.length,
      margin: margin + indent,
      marksBlankLines: !isShell,
      flags
    }
    steps.push({code: input.join('\n'), line, expected})
  }

  return steps
}

/** Dots alone after a finished line are an ellipsis in the output. */
function moreOfCode(
  input: string[],
  text: string,
  prompted: string | undefined
): string | undefined {
  const isOpen = input.length > 1 || /[:([{,\\]\s*$|"""|\x27{3}|`/.test(input[0] ?? '')
  return isOpen || (prompted && text.startsWith('.')) ? prompted : undefined
}

/** Programs such as npm print lines that start with `> `, so only an unfinished command takes them. */
function moreOfCommand(
  input: string[],
  text: string,
  prompted: string | undefined
): string | undefined {
  const command = input.join('\n')
  const bare = command.replace(/\\[\s\S]|'[^']*'|"(?:\\[\s\S]|[^"\\])*"|(?<!\S)#.*/g, (it) =>
    /^['"]\w+['"]$/.test(it) ? `_${it.slice(1, -1)}` : '_'
  )
  const word = /(?<!<)<<(?!<)-?\s*['"\\]?([A-Za-z_]\w*)/.exec(
    bare.includes('<<') ? command : ''
  )?.[1]
  const count = (pattern: RegExp) => bare.match(pattern)?.length ?? 0
  const isOpen = word
    ? !input.some((line) => line.trim() === word)
    : /['"]|(?:[\\|]|&&)\s*$/.test(bare) ||
      count(/(?<=(?:^|[;&|({]|\b(?:do|then|else))\s*)(?:if|for|while|until|case)\b|[({]/gm) >
        count(/(?<=(?:^|[;&])\s*)(?:fi|done|esac)\b|\}/gm) +
          (/\bcase\b/.test(bare) ? 0 : count(/\)/g))
  return isOpen ? (prompted ?? text) : undefined
}

/** Blank lines belong to the layout, and so does a comment between one and the next prompt. */
function withoutTrailer(lines: string[], isBeforePrompt: boolean): string[] {
  const lastOutput = lines.findLastIndex((line) => !/^(?:\s*$|# |\/\/ )/.test(line))
  const gap = lines.findIndex((line, index) => index > lastOutput && line.trim() === '')
  const kept = isBeforePrompt && gap !== -1 ? lines.slice(0, gap) : lines
  return kept.slice(0, kept.findLastIndex((line) => line.trim() !== '') + 1)
}
