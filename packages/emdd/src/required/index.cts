// For loaders such as jiti 1, which would compile each module again. They leave these files to Node.
export = require('../index.js')
