export {holdsMembers, plainOptions, withInherited} from './options.js'
export {describe, isRecord, mapStrings, refusePromises, stringsIn, textOf} from './values.js'
