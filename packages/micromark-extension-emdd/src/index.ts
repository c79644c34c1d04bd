import {codes} from 'micromark-util-symbol'
import type {Extension} from 'micromark-util-types'
import {callFlow} from './call-flow.js'
import {callText} from './call-text.js'
import {containerLine} from './container-line.js'
import {failedHead} from './failed-head.js'
import {nameTest, nameTests} from './names.js'
import {levelTracker} from './open-containers.js'
import {emphasisBeforePlaceholder, escapedAtSign, placeholderText} from './placeholder-text.js'
import './tokens.js'

export interface Options {
  /** The names that open a call. Without a list, every well-formed call is taken. */
  names?: Iterable<string> | null | undefined
  /** Those of `names` that open nothing but a container. */
  onlyContainers?: Iterable<string> | null | undefined
  /** Tokenise each placeholder in prose too. */
  placeholders?: boolean | null | undefined
}

/** Create the micromark extension that tokenises calls. */
export function emdd(options?: Options | null): Extension {
  const container = nameTest(options?.names)
  const onlyContainers = new Set(options?.onlyContainers)
  const call = (name: string) => container(name) && !onlyContainers.has(name)
  const names = {call, container}

  const inText = [callText(call), failedHead(call)]

  const extension = {
    document: {[codes.atSign]: levelTracker},
    flow: {[codes.atSign]: [callFlow(names), containerLine(container)]},
    text: options?.placeholders
      ? {
          [codes.atSign]: [...inText, placeholderText],
          [codes.backslash]: escapedAtSign,
          [codes.underscore]: emphasisBeforePlaceholder
        }
      : {[codes.atSign]: inText}
  }

  nameTests.set(extension, names)
  return extension
}
