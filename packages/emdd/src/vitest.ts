export {default, type Options} from '@emdd/doctest/vitest'
