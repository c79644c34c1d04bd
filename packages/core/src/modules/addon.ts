// The command's bundle has its own form of this file.

import {requireApart} from './apart.js'
import type {Addon} from './modules.js'

export function requireAddon(name: string): Addon {
  return requireApart(name)
}
