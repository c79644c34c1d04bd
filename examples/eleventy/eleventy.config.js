import {readFile} from 'node:fs/promises'
import {render} from 'emdd'

export default function (config) {
  config.setTemplateFormats('emdd')
  config.addWatchTarget('./_*.md')
  config.addExtension('emdd', {
    // The whole file, so that messages count the lines of its front matter.
    compile: (_, path) => async (data) => {
      const file = await render({path, value: await readFile(path)}, {scope: {data}})
      for (const message of file.messages) console.warn(String(message))
      return String(file)
    }
  })
}
