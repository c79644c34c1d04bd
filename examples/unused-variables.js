// A lint rule: reports each variable of a `@let` that nothing uses.
// remark --use emdd/remark=resolve:false --use ./unused-variables.js notes.md
import {analyze} from 'emdd'

export default function remarkUnusedVariables() {
  return (_tree, file) => {
    const {calls, uses} = analyze(file)
    const isUsed = (position) =>
      uses.some(
        ({declaration}) =>
          declaration?.position.start.offset === position.start.offset &&
          declaration.path === file.path
      )

    for (const {name, node, path} of calls) {
      if (name !== 'let' || path !== file.path) continue

      for (const [variable, {name: place}] of Object.entries(node.data.argumentPositions)) {
        if (isUsed(place)) continue
        file.message(`\`${variable}\` is never used`, {place, ruleId: 'unused-variable'})
      }
    }
  }
}
