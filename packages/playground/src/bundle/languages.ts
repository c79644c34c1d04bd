// In place of Shiki's list, whose hundreds of grammars would each be a file of the site.
export const bundledLanguagesInfo = [
  {id: 'css', import: () => import('shiki/langs/css.mjs')},
  {id: 'html', import: () => import('shiki/langs/html.mjs')},
  {id: 'javascript', aliases: ['js'], import: () => import('shiki/langs/javascript.mjs')},
  {id: 'json', import: () => import('shiki/langs/json.mjs')},
  {id: 'markdown', aliases: ['md'], import: () => import('shiki/langs/markdown.mjs')},
  {id: 'python', aliases: ['py'], import: () => import('shiki/langs/python.mjs')},
  {id: 'rust', aliases: ['rs'], import: () => import('shiki/langs/rust.mjs')},
  {id: 'shellscript', aliases: ['sh', 'bash'], import: () => import('shiki/langs/shellscript.mjs')},
  {id: 'typescript', aliases: ['ts'], import: () => import('shiki/langs/typescript.mjs')},
  {id: 'yaml', aliases: ['yml'], import: () => import('shiki/langs/yaml.mjs')}
]
