import {readFile} from 'node:fs/promises'
import {evaluate} from '@mdx-js/mdx'
import remarkEmdd from 'emdd/remark'
import * as runtime from 'react/jsx-runtime'
import {renderToStaticMarkup} from 'react-dom/server'

const file = {path: 'page.mdx', value: await readFile('page.mdx')}
const {default: Page} = await evaluate(file, {...runtime, remarkPlugins: [remarkEmdd]})

console.log(renderToStaticMarkup(runtime.jsx(Page, {})))
