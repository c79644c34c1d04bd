// Many documents need a process of their own, whose modules would take as long to load as Node to start.
import {build} from 'esbuild'

const child = 'dist/run/javascript/child.js'

await build({
  entryPoints: [child],
  outfile: child,
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  platform: 'node',
  external: ['../../options.js'],
  packages: 'external',
  logLevel: 'warning'
})
