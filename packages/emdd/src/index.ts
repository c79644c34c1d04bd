export * from '@emdd/classic'
export {
  type Analysis,
  analyze,
  type Compiled,
  compile,
  createProcessor,
  type Options,
  parseExpression,
  render,
  renderInline,
  renderSync,
  type Source
} from '@emdd/core'
export {
  builtins,
  type Call,
  component,
  type Doc,
  definePlugin,
  defineRule,
  html,
  type Markup,
  md,
  type PluginDefinition,
  type Rule,
  type Template,
  text,
  wording
} from 'remark-emdd'
export {
  EMDDSiteGenerator,
  EMDDSiteGenerator as EmddSiteGenerator,
  loadSiteConfiguration
} from './site-classes/index.js'
