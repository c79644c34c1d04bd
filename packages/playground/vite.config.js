import {fileURLToPath} from 'node:url'

const own = (name) => fileURLToPath(new URL(`src/bundle/${name}.ts`, import.meta.url))

export default {
  base: './',
  // The manual copies it from there.
  build: {outDir: '../../docs/playground', emptyOutDir: true, chunkSizeWarningLimit: 1500},
  preview: {host: '127.0.0.1'},
  worker: {format: 'es'},
  resolve: {
    // A worker has no `document`, which some of unified's browser builds use.
    conditions: ['worker', 'browser', 'module', 'production'],
    alias: [{find: /^shiki\/langs$/, replacement: own('languages')}]
  }
}
