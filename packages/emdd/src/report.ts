export * from '@emdd/core/report'
export {default} from '@emdd/core/report'
