export {holdsMembers, plainOptions, withInherited} from './options.js'
export {describe, isRecord, mapStrings, textOf} from './values.js'
