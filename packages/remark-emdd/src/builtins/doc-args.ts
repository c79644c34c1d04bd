import {Fault} from '@emdd/messages'
import {describe, isRecord} from '@emdd/values'
import {definePlugin} from '../api/plugin.js'
import {siteOf} from '../resolve/run-call.js'
import {readDataBody} from '../services/data/body.js'
import {addDocArgs} from '../services/doc-args.js'

export const docArgs = definePlugin({
  name: 'docArgs',
  phase: 'pre',
  transform({name, args, node}, doc) {
    const pending = siteOf(doc)
    if (pending.frame.includes.length > 0) return
    const data = readDataBody(pending) ?? {}

    if (!isRecord(data)) {
      const reason = `The body of \`@${name}\` must be the members of an object, not ${describe(data)}.`
      throw new Fault('invalid-data', reason, {place: node.data?.bodyStart})
    }

    addDocArgs(pending.frame.resolution, {...args, ...data}, node.position?.start)
  }
})

export const docType = definePlugin({...docArgs, name: 'docType', parameters: undefined})
