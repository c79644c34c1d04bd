export {holdsMembers, plainOptions, withInherited} from './options.js'
export {describe, isRecord, mapStrings, refusePromise, stringsIn, textOf} from './values.js'
