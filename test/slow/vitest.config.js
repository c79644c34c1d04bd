import {defineConfig} from 'vitest/config'
import {patience} from '../support/patience.js'

export default defineConfig({
  test: {
    include: ['test/slow/*.slow.js'],
    maxWorkers: '100%',
    server: {deps: {external: [/packages\/[^/]+\/dist\//]}},
    ...patience
  }
})
