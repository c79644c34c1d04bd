import {codes} from 'micromark-util-symbol'
import type {Extension} from 'micromark-util-types'
import {callFlow} from './call-flow.js'
import {callText} from './call-text.js'
import {failedHead} from './failed-head.js'
import {nameTest, nameTests} from './names.js'
import './tokens.js'

export interface Options {
  /** The names that open a call. Without a list, every well-formed call is taken. */
  names?: Iterable<string> | null | undefined
  /** Those of `names` that open nothing but a container. */
  onlyContainers?: Iterable<string> | null | undefined
}

/** Create the micromark extension that tokenises calls. */
export function emdd(options?: Options | null): Extension {
  const accepts = nameTest(options?.names)

  const extension = {
    flow: {[codes.atSign]: callFlow(accepts)},
    text: {[codes.atSign]: [callText(accepts), failedHead(accepts)]}
  }

  nameTests.set(extension, accepts)
  return extension
}
