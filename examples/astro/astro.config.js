import emdd from 'emdd/astro'

export default {integrations: [emdd()]}
