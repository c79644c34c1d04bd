import type {VFile} from 'vfile'

type Message = VFile['messages'][number]

/** A message as data. This is what `--format json` writes. */
export interface Finding {
  file: string
  line: number
  column: number
  severity: 'error' | 'warning'
  ruleId: string | undefined
  reason: string
}

export function findingOf({file, line = 1, column = 1, fatal, ruleId, reason}: Message): Finding {
  return {
    file: file || '<stdin>',
    line,
    column,
    severity: fatal ? 'error' : 'warning',
    ruleId,
    // The reason names an included file for reporters that cannot.
    reason: reason.replace(`In \`${file}\`: `, '')
  }
}

export const reports = new Map<string, (findings: Finding[]) => string>([
  ['json', (findings) => `${JSON.stringify(findings.sort(byPlace), undefined, 2)}\n`],
  ['github', (findings) => findings.sort(byPlace).map(toWorkflowCommand).join('')]
])

export function byPlace(a: Finding, b: Finding): number {
  // Not by `localeCompare`, whose order differs between machines.
  if (a.file !== b.file) return a.file < b.file ? -1 : 1
  return a.line - b.line || a.column - b.column
}

function toWorkflowCommand({
  file,
  line,
  column,
  severity,
  ruleId = 'emdd',
  reason
}: Finding): string {
  const property = (value: string) => value.replace(/[%\r\n:,]/g, encodeURIComponent)
  const text = reason.replace(/[%\r\n]/g, encodeURIComponent)
  return `::${severity} file=${property(file)},line=${line},col=${column},title=${property(ruleId)}::${text}\n`
}
