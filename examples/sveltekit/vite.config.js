import adapter from '@sveltejs/adapter-static'
import {sveltekit} from '@sveltejs/kit/vite'
import {emdd} from './emdd-preprocess.js'

const preprocess = emdd({
  variables: {version: '2.1', beta: false, visitor: '{{ 6 * 7 }} {6 * 7} <Ann>'}
})

export default {
  plugins: [sveltekit({adapter: adapter(), extensions: ['.svelte', '.md'], preprocess})]
}
