// Writes dist/extension, and packs that as dist/emdd.vsix. The other packages have to be built.
import {execSync} from 'node:child_process'
import {cpSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const folder = join(here, 'dist/extension')
const common = {
  absWorkingDir: here,
  bundle: true,
  platform: 'node',
  minify: true,
  legalComments: 'external',
  logLevel: 'error'
}
rmSync(folder, {recursive: true, force: true})

await build({
  ...common,
  entryPoints: ['src/extension.ts'],
  outfile: join(folder, 'extension.cjs'),
  external: ['vscode']
})

await build({
  ...common,
  stdin: {
    contents: `import {run} from '../emdd/dist/cli/commands/lsp.js'
      import {divertStandardOutput} from '../emdd/dist/cli/output.js'
      divertStandardOutput()
      run(['--stdio'])`,
    resolveDir: here
  },
  outfile: join(folder, 'server/main.mjs'),
  format: 'esm',
  keepNames: true,
  // A check highlights nothing, and the grammars are most of the size.
  external: ['@shikijs/langs/*'],
  banner: {
    js: "import {createRequire as $require} from 'node:module'; const require = $require(import.meta.url);"
  }
})

// The server loads these by their names, so a bundler does not find them.
for (const name of ['import-meta-resolve', 'jiti'])
  cpSync(join(here, '../../node_modules', name), join(folder, 'server/node_modules', name), {
    recursive: true
  })

for (const name of ['language.json', 'snippets.json', 'README.md', 'LICENSE'])
  cpSync(join(here, name), join(folder, name))
cpSync(join(here, '../core/dist/grammar.json'), join(folder, 'grammar.json'))
const {scripts, dependencies, devDependencies, type, ...manifest} = JSON.parse(
  readFileSync(join(here, 'package.json'), 'utf8')
)
writeFileSync(
  join(folder, 'package.json'),
  JSON.stringify({...manifest, name: 'emdd'}, undefined, 2)
)

// It is large and seldom needed, so it is no dependency of the repository.
execSync(
  'npx --yes @vscode/vsce@3.9.2 package --no-dependencies --allow-missing-repository --out ../emdd.vsix',
  {
    cwd: folder,
    stdio: 'inherit',
    env: {...process.env, npm_config_ignore_scripts: 'true'}
  }
)
