import {defineConfig} from 'vitest/config'
import {patience} from './test/support/patience.js'
import {SlowFirst} from './test/support/slow-first.js'

// No test leaves the machine, and reading certificates would slow each of hundreds of processes.
delete process.env.NODE_EXTRA_CA_CERTS

// V8 counts on idle cores to collect garbage and to optimise, and here there are none. Most tests make
// much garbage, and few run any code long enough for its optimising to pay.
const execArgv = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=64',
  '--initial-old-space-size=600',
  '--single-threaded-gc',
  '--no-allocation-site-pretenuring',
  '--no-flush-bytecode',
  '--no-turbo-inlining',
  // Later versions lack this flag, and have a cheaper compiler in between.
  ...(process.version.startsWith('v20.') ? ['--interrupt-budget=500000'] : [])
]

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
      isolate: false,
      execArgv,
      setupFiles: ['test/support/fresh-modules.js'],
      env: {MICROMARK_BUILD: build},
      // Node loads the built packages itself, so tests meet the conditions and `import()` of users.
      server: {deps: {external: [/packages\/[^/]+\/dist\//]}},
      ...patience
    }
  }
}

export default defineConfig({
  test: {
    // Vitest would keep one core for itself, which on two cores is half of them.
    maxWorkers: '100%',
    sequence: {sequencer: SlowFirst},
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
