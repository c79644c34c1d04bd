// These are slow to load and seldom needed. `require` gets them late without making a run wait, and
// a bundler follows it only in such a file.
export = {csv: () => require('papaparse'), yaml: () => require('yaml')}
