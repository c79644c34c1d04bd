export * from 'remark-emdd'
export {default} from 'remark-emdd'
