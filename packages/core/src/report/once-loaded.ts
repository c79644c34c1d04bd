import {whenLoaded} from '../modules/when-loaded.js'

/** Gives a promise only if the library has to be waited for, as in a browser. */
export function onceLoaded<Module>(
  load: () => Module | Promise<Module>,
  use: (module: Module) => unknown
): unknown {
  const module = whenLoaded(load)
  return module instanceof Promise ? module.then(use) : use(module as Module)
}
