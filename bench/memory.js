// Prints by how many bytes this process grows when it renders one document.
import {constructs, outputOrMessages} from './constructs.js'
import {scalable} from './workloads.js'

const [kind, size, engine] = process.argv.slice(2)
const documentOf = scalable[kind] ?? constructs[kind]
const source = documentOf(Number(size))
outputOrMessages(documentOf(size / 1000), {engine})
const before = process.memoryUsage.rss()
outputOrMessages(source, {engine})
console.log(process.memoryUsage.rss() - before)
