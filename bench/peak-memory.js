// Loaded with `--import`, this prints the most memory that the process had, in megabytes.
import {writeSync} from 'node:fs'
import {isMainThread} from 'node:worker_threads'

if (isMainThread)
  process.on('exit', () => writeSync(1, `\n${process.resourceUsage().maxRSS / 1024}`))
