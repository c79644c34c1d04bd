import {Fault, failWith} from '@emdd/util/messages'
import type {Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {checkInputSize, type Limits, withoutOverflow} from './limits.js'
import {withShortPrefixes} from './long-prefixes.js'
import {lengthOfAddresses} from './long-words.js'
import {copyMeter, costs, runningMeter, startMeter, whileMetering} from './meter.js'
import {checkNesting} from './nesting.js'
import {checkTables} from './tables.js'
import {costOfParsing, countNodes} from './weight.js'

const markers = /[\n\r*+<>@[\\_`|~-]/g

// On the file, as a WeakSet would keep each tree through every minor collection.
const checkedTree = Symbol('checked tree')

/** Hold the host's parser to the limits, and make its refusals messages of the file. */
export function guardParser(processor: Processor, limits: Limits): void {
  const {parser} = processor
  if (!parser) return

  processor.parser = (source, file) =>
    withinLimits(file, () => {
      const {emddNested} = file.data
      if (!emddNested) checkInputSize(source.length, limits)
      const meter = emddNested ? runningMeter() : startMeter(file, limits, source.length)
      // A result can be far larger than its document, and the native engine cannot be stopped.
      if (emddNested) meter?.countWork(costs.task + costOfParsing(source, markers))
      meter?.countWork(lengthOfAddresses(source) * costs.comparison)
      const probe = withShortPrefixes(source, limits.maxNesting)
      const tree = whileMetering(meter, () => {
        if (probe) parser(probe, file)
        return parser(source, file) as Root
      })
      // The native engine has looked already.
      if (Reflect.get(file.data, 'engine') !== 'native') checkNesting(tree, limits.maxNesting)
      checkTables(tree, limits.maxEmptyCells)
      meter?.checkNodes(countNodes(tree))
      Object.defineProperty(file, checkedTree, {value: tree, writable: true})
      return tree
    })
}

/** For the copy of a parsed file and its tree, which need not be checked again. */
export function takeAsParsed(file: VFile, tree: Root, original: VFile): void {
  copyMeter(original, file)
  Object.defineProperty(file, checkedTree, {value: tree, writable: true})
}

/** For a tree that the host parsed in some other way. Gives whether it is one. */
export function checkUnguarded(tree: Root, file: VFile, limits: Limits): boolean {
  const isChecked = Reflect.get(file, checkedTree) === tree

  if (isChecked) Reflect.set(file, checkedTree, undefined)
  else {
    checkInputSize(file.value?.length ?? 0, limits)
    checkShape(tree, limits)
  }

  return !isChecked
}

export function checkShape(tree: Root, limits: Limits): void {
  checkNesting(tree, limits.maxNesting)
  checkTables(tree, limits.maxEmptyCells)
}

export function withinLimits<Value>(file: VFile, work: () => Value): Value {
  try {
    return work()
  } catch (cause) {
    const error = withoutOverflow(cause)
    if (!(error instanceof Fault)) throw error
    // The call that gave nested Markdown reports its fault, at its own place.
    if (file.data.emddNested) throw Fault.under(error.ruleId, error.message, {})
    return failWith(file, error)
  }
}
