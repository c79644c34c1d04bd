export {createProcessor, type Options, render, renderSync, type Source} from '@emdd/core'
export {
  type Call,
  type Doc,
  definePlugin,
  html,
  type Markup,
  md,
  type PluginDefinition,
  type Template,
  text
} from 'remark-emdd'
