export = require('../parse.js')
