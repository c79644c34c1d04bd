import remarkEmdd from 'emdd/remark'
import recommended from 'remark-preset-lint-recommended'

export default {plugins: [[remarkEmdd, {resolve: false}], recommended]}
