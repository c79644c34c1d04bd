// The scripts that pages load.
import {readFileSync} from 'node:fs'
import {build} from 'esbuild'

const options = {bundle: true, minify: true, outdir: 'dist/browser', target: 'es2022'}
const licence = readFileSync(
  new URL('../../LICENSE.txt', import.meta.resolve('minisearch')),
  'utf8'
)

await Promise.all([
  build({...options, entryPoints: ['browser/theme.ts'], format: 'iife'}),
  build({...options, entryPoints: ['browser/preview.ts'], format: 'esm'}),
  build({
    ...options,
    entryPoints: ['browser/search.ts'],
    format: 'iife',
    banner: {js: `/*! This file holds MiniSearch.\n${licence}*/`}
  })
])
