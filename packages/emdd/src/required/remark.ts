export * from '#entries/remark'
export {default} from '#entries/remark'
