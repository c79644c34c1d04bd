import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/browser/*.browser.js'],
    server: {deps: {external: [/packages\/[^/]+\/dist\//]}},
    testTimeout: 120_000
  }
})
