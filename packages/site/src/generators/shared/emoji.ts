import {defineRule, text} from 'remark-emdd'
import {load} from './files.js'

/** `:tada:`, by GitHub's names. Any other name stays as it is. */
export const emoji = defineRule({
  name: 'emoji',
  match: /(?<![\w:]):([a-z][a-z\d_+-]*|[-+]1|100):(?!\w)/,
  render([written, name = '']) {
    const {nameToEmoji}: typeof import('gemoji') = load('gemoji')
    return text(Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : written)
  }
})
