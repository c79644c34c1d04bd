export = require('../index.js')
