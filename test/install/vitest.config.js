import {defineConfig} from 'vitest/config'
import {patience} from '../support/patience.js'

export default defineConfig({
  test: {
    include: ['test/install/*.install.js'],
    globalSetup: 'test/install/setup.js',
    maxWorkers: '100%',
    ...patience,
    testTimeout: 1_200_000
  }
})
