import starlight from '@astrojs/starlight'
import emdd from 'emdd/astro'

export default {
  integrations: [
    starlight({title: 'Orchard', pagefind: false}),
    emdd({variables: {version: '2.1', beta: false, visitor: '{{ 6 * 7 }} {6 * 7} <Ann>'}})
  ]
}
