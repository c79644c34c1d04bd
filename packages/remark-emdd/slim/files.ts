// In place of `files/read.js` and `files/as-markdown.js`. At the trust `none`, no file is read.
import {Fault} from '@emdd/messages'

export function readFile(): never {
  throw new Fault('not-trusted', 'With the trust `none` no file is read.')
}

export function peekFile(): undefined {}

export function checkForCycle(): undefined {}

export {readFile as asMarkdown}
