export {chart, figure, links, math, ref, reportPlugins as default, table} from './report/index.js'
