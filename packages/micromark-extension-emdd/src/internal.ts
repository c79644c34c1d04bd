// For emdd's own packages, which pin this one's version. Not public API.
export {literalElements} from './literal-elements.js'
export {isName, type NameTest, namePattern, nameTest} from './names.js'
export {type HeadArgument, type HeadReading, readHead} from './read-head.js'
