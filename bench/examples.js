import {execFileSync} from 'node:child_process'
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {race, ratio} from './measure.js'
import {heading, table, target} from './report.js'

const emdd = fileURLToPath(new URL('../packages/emdd/bin/emdd.js', import.meta.url))
const kinds = [
  (n) => `\`\`\`js\nconst total = ${n} + 1\ntotal * 2 // => ${(n + 1) * 2}\n\`\`\``,
  (n) => `\`\`\`js\nconsole.log('Row', ${n})\n\`\`\`\n\n\`\`\`output\nRow ${n}\n\`\`\``,
  (n) => `\`\`\`js\n> [${n}].map((it) => it + 1)\n[ ${n + 1} ]\n\`\`\``
]

export function examplesWorkload() {
  const cwd = mkdtempSync(join(tmpdir(), 'emdd-bench-'))
  const {NODE_EXTRA_CA_CERTS, ...lean} = process.env
  const node = (env, ...args) => execFileSync(process.execPath, args, {cwd, env, encoding: 'utf8'})
  const measure = (env) =>
    race(
      {'node -e 0': () => node(env, '-e', '0'), 'emdd test': () => node(env, emdd, 'test')},
      {rounds: 11}
    )

  try {
    for (let file = 0; file < 100; file++) {
      const examples = Array.from(
        {length: 10},
        (_, index) => `Some text.\n\n${kinds[index % 3](file * 10 + index)}`
      )
      writeFileSync(join(cwd, `${file}.md`), `# Page ${file}\n\n${examples.join('\n\n')}\n`)
    }

    heading(`emdd test on 100 files: ${node(lean, emdd, 'test').trim()}`)
    const times = measure(process.env)
    table(times, 'node -e 0')
    target('times as long as starting Node', ratio(times['emdd test'], times['node -e 0']), {
      atMost: 15
    })

    if (NODE_EXTRA_CA_CERTS) {
      heading('The same without NODE_EXTRA_CA_CERTS, which makes Node start slowly')
      table(measure(lean), 'node -e 0')
    }
  } finally {
    rmSync(cwd, {recursive: true})
  }
}
