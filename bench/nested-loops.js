// A process of its own, for its peak memory.
import {outputOrMessages} from './constructs.js'

const loops = ['a', 'b', 'c'].map((name) => `@each(of={range(1, 1000)} as="${name}"):\n`)
const [error] = outputOrMessages(`${loops.join('')}- @a; *@b;* @c;\n${'@end;\n'.repeat(3)}`, {
  trust: 'none'
})
if (error.ruleId !== 'limit-exceeded') throw new Error('The loops were not refused')
console.log(
  JSON.stringify({seconds: process.uptime(), megabytes: process.resourceUsage().maxRSS / 1024})
)
