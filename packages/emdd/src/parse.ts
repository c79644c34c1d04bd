export {default, type Options} from '@emdd/core/parse'
