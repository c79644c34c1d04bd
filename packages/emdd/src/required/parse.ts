export * from '#entries/parse'
export {default} from '#entries/parse'
