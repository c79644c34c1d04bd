// This build holds its WebAssembly and asks nothing of its host, so it runs in Node and in any bundle.
import variant from '@jitl/quickjs-singlefile-browser-release-sync'
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSSyncVariant,
  type QuickJSWASMModule
} from 'quickjs-emscripten-core'

export function instantiate(wasmMemory: never): Promise<QuickJSWASMModule> {
  // Its types are those of CommonJS, though it has only an ES module.
  return newQuickJSWASMModuleFromVariant(
    newVariant(variant as unknown as QuickJSSyncVariant, {wasmMemory})
  )
}
