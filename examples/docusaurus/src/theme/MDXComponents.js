import MDXComponents from '@theme-original/MDXComponents'
import Chart from '../Chart.jsx'

export default {...MDXComponents, Chart}
