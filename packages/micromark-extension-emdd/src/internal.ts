// For emdd's own packages, which pin this one's version. Not public API.

import './tokens.js'

export {blankRest} from './call-flow.js'
export {isLineEnd} from './containers.js'
export {findPlaceholders, isLikeAddress, type Placeholder} from './find-placeholders.js'
export {consumeAs} from './head-effects.js'
export {inLiteralElement, literalElements} from './literal-elements.js'
export {
  isName,
  type NameTest,
  type NameTests,
  nameContinue,
  namePattern,
  nameTest,
  nameTests,
  openingsIn
} from './names.js'
export {openContainers, takesElse} from './open-containers.js'
export {type HeadReading, readHead} from './read-head.js'
