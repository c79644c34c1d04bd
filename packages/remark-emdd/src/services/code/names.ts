// What code has in scope.

import {parse} from 'acorn'
import {html, md, text} from '../../api/markup.js'
import type {PendingCall, Resolution} from '../../state/resolution.js'
import {ownCopyOf} from '../own-copy.js'
import {variablesAt} from '../variables.js'

const tags = {html, md, text}
const ownNames = ['context', 'docArgs', 'args', 'file', 'html', 'md', 'text', 'vars']

/** Only those that the code can reach, as each costs time to compile. */
export function namesIn(source: string, {settings: {scope}}: Resolution): string[] {
  const names = scope ? [...new Set([...ownNames, ...Object.keys(scope)])] : ownNames
  return /eval|\\u/.test(source) ? names : names.filter((name) => source.includes(name))
}

export function valueOfName(name: string, source: string, pending: PendingCall): unknown {
  const {resolution, args} = pending.frame
  const {file, settings} = resolution
  if (name === 'context' || name === 'docArgs') return resolution[name]
  if (name === 'html' || name === 'md' || name === 'text') return tags[name]

  if (name === 'args') {
    for (const [key, value] of Object.entries(args)) args[key] = ownCopyOf(value, resolution.copies)
    return args
  }

  // Where the document lies is the host's business.
  if (name === 'file') {
    const {basename, stem, extname} = file
    return settings.trust === 'full' ? file : {basename, stem, extname}
  }

  const {scope = {}} = settings
  return name === 'vars' && !Object.hasOwn(scope, name) ? varsOf(source, pending) : scope[name]
}

/** Only the variables that the code names, if that can be told: a sandbox is sent a copy of each. */
function varsOf(source: string, pending: PendingCall): Record<string, unknown> {
  const names = Array.from(source.matchAll(/\bvars\b(?:\??\.(\w+))?/g), ([, name]) => name ?? '')
  const {givenValues, copies, docArgs, hooks} = pending.frame.resolution

  function handOver(value: unknown, name: string): unknown {
    // These are the document's own, and the host's are costly to read whole.
    const isOwn = value === docArgs || value === hooks.variables?.[name]
    return givenValues.add(isOwn ? value : ownCopyOf(value, copies))
  }

  return variablesAt(pending, handOver, names.includes('') ? undefined : names)
}

export function isVariableName(name: string): boolean {
  try {
    const [statement] = parse(`let ${name}`, {ecmaVersion: 'latest', sourceType: 'module'}).body
    const id = statement?.type === 'VariableDeclaration' ? statement.declarations[0]?.id : undefined
    return id?.type === 'Identifier' && id.name === name
  } catch {
    return false
  }
}
