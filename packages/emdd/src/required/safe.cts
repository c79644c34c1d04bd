export = require('../safe.js')
