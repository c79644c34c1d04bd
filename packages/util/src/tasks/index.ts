export {isThenable, runTask, type Task, wait} from './task.js'
