import remarkEmdd from 'emdd/remark'

export default {markdown: {remarkPlugins: [remarkEmdd]}}
