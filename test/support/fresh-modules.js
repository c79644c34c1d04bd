import {vi} from 'vitest'

// Test files share a process, so that the built packages load and warm up once. The modules in this
// folder register hooks as they load, and so have to load again for each file.
vi.resetModules()
