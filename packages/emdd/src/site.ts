export * from '@emdd/site'
