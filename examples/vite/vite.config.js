import emdd from 'emdd/vite'

export default {plugins: [emdd()]}
