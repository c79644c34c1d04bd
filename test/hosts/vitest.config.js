import {defineConfig} from 'vitest/config'
import {patience} from '../support/patience.js'

export default defineConfig({
  test: {
    include: ['test/hosts/*.host.js'],
    globalSetup: 'test/hosts/install.js',
    ...patience
  }
})
