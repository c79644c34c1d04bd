export {failIfErrors, failWith, tolerateErrors} from './fail.js'
export {type Details, Fault, levels, type RuleId, summarise} from './fault.js'
export {didYouMean, likelyMeant, quoteAll, quoteSome} from './suggestions.js'
export {withoutStacks} from './without-stacks.js'
