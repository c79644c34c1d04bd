import remarkEmdd from 'emdd/remark'

const emdd = [remarkEmdd, {variables: {version: '2.1'}, components: ['Chart']}]

export default {
  title: 'Orchard',
  url: 'https://example.com',
  baseUrl: '/',
  themes: ['classic'],
  // Before the default plugins, so that the outline has the headings that calls give.
  plugins: [['content-docs', {routeBasePath: '/', beforeDefaultRemarkPlugins: [emdd]}]]
}
