import {defineConfig} from 'vitest/config'
import {patience} from './test/support/patience.js'

function project(build, include) {
  return {
    plugins: [
      {
        // Vitest adds `development` to whatever conditions are configured.
        name: 'exact-conditions',
        configResolved(config) {
          config.ssr.resolve.conditions = build === 'development' ? ['node', build] : ['node']
        }
      }
    ],
    test: {
      name: build,
      include,
      env: {MICROMARK_BUILD: build},
      // Node loads the built packages itself, so tests meet the conditions and `import()` of users.
      server: {deps: {external: [/packages\/[^/]+\/dist\//]}},
      ...patience
    }
  }
}

export default defineConfig({
  test: {
    projects: [
      project('production', ['packages/*/test/**/*.test.js', 'test/**/*.test.js']),
      // micromark's assertions exist only in its development build.
      project('development', [
        'packages/{micromark-extension,mdast-util}-emdd/test/**/*.test.js',
        'packages/core/test/syntax.test.js'
      ])
    ]
  }
})
