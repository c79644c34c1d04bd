import {render} from 'emdd'
import {mdsvex} from 'mdsvex'

const markdown = mdsvex({extensions: ['.md']})
const describe = ({file, line, column, reason}) => `${file}:${line}:${column}: ${reason}`

export const emdd = (options) => ({
  async markup({content, filename}) {
    if (!filename?.endsWith('.md')) return
    const file = await render({path: filename, value: content}, {...options, to: 'expanded'}).catch(
      (error) => {
        throw new Error(describe(error))
      }
    )
    for (const message of file.messages) console.warn(describe(message))
    // mdsvex decodes references and addresses, and Svelte would then run a value's braces. So they are hidden from it.
    const {code} = await markdown.markup({
      content: String(file).replaceAll('&#', '\uFDD0').replaceAll('%7', 'emdd-7-'),
      filename
    })
    const restored = code.replaceAll('\uFDD0', '&#').replaceAll('emdd-7-', '%7')
    return {code: restored, dependencies: file.data.dependencies}
  }
})
