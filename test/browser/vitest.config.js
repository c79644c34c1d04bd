import {defineConfig} from 'vitest/config'
import {patience} from '../support/patience.js'

export default defineConfig({
  test: {
    include: ['test/browser/*.browser.js'],
    server: {deps: {external: [/packages\/[^/]+\/dist\//]}},
    ...patience
  }
})
