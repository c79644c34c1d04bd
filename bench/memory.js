// Prints by how many bytes this process grows when it renders one document.
import {renderSync} from 'emdd'
import {scalable} from './workloads.js'

const [kind, size] = process.argv.slice(2)
const source = scalable[kind](Number(size))
renderSync(scalable[kind](0.001))
const before = process.memoryUsage.rss()
renderSync(source)
console.log(process.memoryUsage.rss() - before)
