export * from 'remark-emdd/safe'
export {default} from 'remark-emdd/safe'
