// In place of `files/read.js`. At the trust `none`, that only refuses.
import {Fault} from '@emdd/messages'

export function readFile(): never {
  throw new Fault('not-trusted', 'With the trust `none` no file is read.')
}

export function peekFile(): undefined {}

export function checkForCycle(): undefined {}
