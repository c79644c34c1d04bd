export = require('../remark.js')
