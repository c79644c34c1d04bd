export * from 'emdd/remark-emdd'
export {default} from 'emdd/remark-emdd'
