export * from '@emdd/core/stream'
