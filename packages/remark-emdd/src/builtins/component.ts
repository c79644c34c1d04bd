import {type Call, component, type Doc, type PluginDefinition} from '../api/index.js'

/** The plugin for a name in the option `components`. */
export function callOfComponent(name: string): PluginDefinition<object> {
  function transform({args, children, node}: Call<object>, doc: Doc): unknown {
    // An argument with no value is `true`, as in JSX.
    const isFlag = (key: string) =>
      node.data?.form !== undefined &&
      Object.hasOwn(node.args, key) &&
      !node.data.valueStarts?.[key]
    const props = Object.entries(args).map(([key, value]) => [key, isFlag(key) || value])
    return component(name, Object.fromEntries(props), children && doc.resolve(children))
  }

  const description = "Puts in the framework's component of this name"
  return {name, description, children: true, body: 'none', transform, check: transform}
}
