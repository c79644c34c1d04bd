import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/install/*.install.js'],
    globalSetup: 'test/install/setup.js',
    maxWorkers: '100%',
    testTimeout: 600_000
  }
})
