import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/hosts/*.host.js'],
    globalSetup: 'test/hosts/install.js',
    testTimeout: 120_000
  }
})
