import {withinLimits} from '@emdd/limits'
import type {Root} from 'mdast'
import type {VFile} from 'vfile'
import {Resolution, type Setup} from '../state/resolution.js'
import {textOfDocument} from './document.js'
import {mayHaveRows, readRows} from './find/rows.js'

/** Finish the parsing that takes the plugins' names and no values, so that a run need not. */
export function prepareDocument(tree: Root, file: VFile, setup: Setup): void {
  if (tree.data?.emdd || !mayHaveRows(String(file))) return
  withinLimits(file, () => readRows(tree, textOfDocument(new Resolution(tree, file, setup))))
}
