export {describe, isRecord, mapStrings, textOf} from './values.js'
