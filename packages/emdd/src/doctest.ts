export * from '@emdd/doctest'
