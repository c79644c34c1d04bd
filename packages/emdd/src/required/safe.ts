export * from '#entries/safe'
export {default} from '#entries/safe'
