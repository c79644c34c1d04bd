// Node spends most of a short run finding and loading hundreds of small modules, so the command is also
// built as a bundle with its libraries, which `src/cli/launch.ts` runs.
import {mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {build} from 'esbuild'
import {asScript} from './as-script.js'
import {holdSatteri} from './hold-satteri.js'
import {keepOwnUrls} from './keep-own-urls.js'
import {leaveOut} from './leave-out.js'
import {here, outdir} from './paths.js'
import {entry, writeThreadLaunchers} from './threads.js'

const {metafile, outputFiles} = await build({
  absWorkingDir: here,
  stdin: entry,
  outdir,
  bundle: true,
  write: false,
  format: 'iife',
  // The time to compile it goes by the size. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  platform: 'node',
  plugins: [holdSatteri, leaveOut, keepOwnUrls],
  metafile: true,
  logLevel: 'warning'
})

mkdirSync(outdir, {recursive: true})
writeFileSync(join(outdir, 'main.js'), asScript(outputFiles[0].text))
writeThreadLaunchers()

const bundled = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []
)
const notices = [...new Set(bundled)].sort().flatMap((folder) =>
  readdirSync(join(here, folder))
    .filter((name) => /^licen[cs]e/i.test(name))
    .map(
      (name) =>
        `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(here, folder, name), 'utf8')}`
    )
)

writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n\n'))
