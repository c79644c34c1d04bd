import Chart from './chart.jsx'

export function useMDXComponents() {
  return {Chart}
}
