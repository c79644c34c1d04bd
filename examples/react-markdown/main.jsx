import remarkEmdd, {definePlugin} from 'emdd/remark'
import {createRoot} from 'react-dom/client'
import Markdown from 'react-markdown'

const files = import.meta.glob('./*.md', {query: '?raw', import: 'default', eager: true})

// A browser has no files, so these come from the bundle.
const include = definePlugin({
  name: 'include',
  parameters: {src: {type: Object.keys(files), required: true}},
  transform: ({args}, doc) => doc.parse(files[args.src])
})

createRoot(document.querySelector('main')).render(
  <Markdown remarkPlugins={[[remarkEmdd, {plugins: [include]}]]}>{files['./page.md']}</Markdown>
)
