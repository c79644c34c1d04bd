export = require('remark-emdd/safe')
