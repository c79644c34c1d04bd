import createMdx from '@next/mdx'

// Turbopack takes a plugin by its name, and options that JSON can hold.
const emdd = ['emdd/remark', {variables: {version: '2.1'}, components: ['Chart']}]
const withMdx = createMdx({options: {remarkPlugins: [emdd]}})

export default withMdx({output: 'export', pageExtensions: ['jsx', 'mdx']})
