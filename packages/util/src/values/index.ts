export {checkJsonDepth, dataTooDeep, mostDataDepth, tokensOfJson} from './depth.js'
export {holdsMembers, plainOptions, withInherited} from './options.js'
export {asSpelt, listAsSpelt, noteSpellings, spellingsOf} from './spellings.js'
export {describe, isRecord, mapStrings, refusePromise, stringsIn, textOf} from './values.js'
