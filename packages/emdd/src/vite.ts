export {default, type Options} from 'vite-plugin-emdd'
