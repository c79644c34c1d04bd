#!/usr/bin/env node
import module from 'node:module'

// Node has it from 22 on. It serves only the modules that load after it.
module.enableCompileCache?.()
await import('../dist/cli/main.js')
