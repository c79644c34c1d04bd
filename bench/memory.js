// Prints by how many kilobytes rendering one document raises this process's peak memory.
import {renderSync} from 'emdd'
import {scalable} from './workloads.js'

const [kind, size] = process.argv.slice(2)
const source = scalable[kind](Number(size))
renderSync(scalable[kind](0.001))
const before = process.resourceUsage().maxRSS
renderSync(source)
console.log(process.resourceUsage().maxRSS - before)
