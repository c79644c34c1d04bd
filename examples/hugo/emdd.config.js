export default {variables: {version: '2.1', beta: false, visitor: '{{ 6 * 7 }} {6 * 7} <Ann>'}}
